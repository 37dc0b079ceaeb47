using System.Runtime.CompilerServices;
using Tropical.Execution;

namespace Tropical.Polynomials;

/// <summary>Numbers the monomials of one computation, so that rows hold small integers.</summary>
internal sealed class MonomialTable(int variables)
{
    // Fewer would slow the growth of a table, and more would delay an interrupt.
    private const int SlotsBetweenPolls = 4096;

    private readonly List<Monomial> monomials = [];
    private readonly int exactBelow = Monomial.ExactKeysBelow(variables);
    private Slot[] slots = new Slot[64];

    // The same slots by number, which saves a product the visit to its monomial.
    private Slot[] numbered = new Slot[32];

    public int Count => monomials.Count;

    public Monomial this[int id] => monomials[id];

    public int Intern(Monomial monomial)
    {
        bool exact = monomial.Degree < exactBelow;
        for (int i = Monomial.Hash(monomial.Key); ; i++)
        {
            ref var slot = ref slots[i & (slots.Length - 1)];
            if (slot.IdPlusOne == 0)
            {
                slot = new Slot(monomial.Key, monomial.Degree, Count + 1);
                numbered[Count] = slot;
                monomials.Add(monomial);
                Grow();
                return Count - 1;
            }

            if (
                slot.Key == monomial.Key
                && slot.Degree == monomial.Degree
                && (exact || monomial.Equals(monomials[slot.IdPlusOne - 1]))
            )
            {
                return slot.IdPlusOne - 1;
            }
        }
    }

    public int[] InternAll(Monomial[] all)
    {
        var ids = new int[all.Length];
        for (int i = 0; i < ids.Length; i++)
        {
            ids[i] = Intern(all[i]);
        }

        return ids;
    }

    public Monomial[] At(int[] ids)
    {
        var all = new Monomial[ids.Length];
        for (int i = 0; i < all.Length; i++)
        {
            all[i] = monomials[ids[i]];
        }

        return all;
    }

    /// <summary>The commutative products of a factor with each monomial.</summary>
    public int[] Multiply(Monomial factor, int[] ids) => Complete(factor, ids, FindProducts(factor, ids));

    /// <summary>The same, with -1 for each that has no number yet. It only reads, so workers may share it.</summary>
    public int[] FindProducts(Monomial factor, int[] ids)
    {
        var products = GC.AllocateUninitializedArray<int>(ids.Length);
        for (int i = 0; i < ids.Length; i++)
        {
            products[i] = FindProduct(factor, ids[i]);
        }

        return products;
    }

    /// <summary>Numbers the products that were not found.</summary>
    public int[] Complete(Monomial factor, int[] ids, int[] products)
    {
        for (int i = 0; (i = Array.IndexOf(products, -1, i)) >= 0;)
        {
            products[i] = FindProduct(factor, ids[i]) is >= 0 and int found
                ? found
                : Intern(factor.Times(monomials[ids[i]]));
        }

        return products;
    }

    private static bool IsProduct(Monomial a, Monomial b, Monomial product)
    {
        for (int i = 0; i < a.Count; i++)
        {
            if (a[i] + b[i] != product[i])
            {
                return false;
            }
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int FindProduct(Monomial a, int id)
    {
        ulong key = a.Key + numbered[id].Key;
        int degree = a.Degree + numbered[id].Degree;
        for (int i = Monomial.Hash(key); ; i++)
        {
            var slot = slots[i & (slots.Length - 1)];
            if (
                slot.IdPlusOne == 0
                || (
                    slot.Key == key
                    && slot.Degree == degree
                    && (degree < exactBelow || IsProduct(a, monomials[id], monomials[slot.IdPlusOne - 1]))
                )
            )
            {
                return slot.IdPlusOne - 1;
            }
        }
    }

    private void Grow()
    {
        if (2 * Count < slots.Length)
        {
            return;
        }

        if (Count > Limits.Monomials)
        {
            throw new LimitException($"The computation involves more than {Limits.Monomials} monomials.");
        }

        // A call may be stopped in between, and then the old slots still serve.
        var larger = new Slot[4 * slots.Length];
        Array.Resize(ref numbered, larger.Length / 2);
        for (int id = 0; id < Count; id++)
        {
            if (id % SlotsBetweenPolls == SlotsBetweenPolls - 1)
            {
                Job.PollCurrent();
            }

            int i = Monomial.Hash(numbered[id].Key);
            while (larger[i & (larger.Length - 1)].IdPlusOne != 0)
            {
                i++;
            }

            larger[i & (larger.Length - 1)] = numbered[id];
        }

        slots = larger;
    }

    private readonly record struct Slot(ulong Key, int Degree, int IdPlusOne);
}
