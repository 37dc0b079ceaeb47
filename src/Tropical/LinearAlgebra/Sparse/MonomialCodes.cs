using System.Numerics;
using System.Runtime.CompilerServices;
using Tropical.Execution;
using Tropical.Polynomials;

namespace Tropical.LinearAlgebra;

/// <summary>Numbers the monomials that one division meets, by their codes in a <see cref="Packing"/>.</summary>
internal sealed unsafe class MonomialCodes(int words)
{
    private const int FirstCapacity = 64;

    private ulong[] codes = new ulong[FirstCapacity * words];
    private int[] slotOf = new int[FirstCapacity];

    // A hash table of numbers plus one, at most a quarter full.
    private int[] slots = new int[4 * FirstCapacity];

    public int Count { get; private set; }

    public int Capacity => slotOf.Length;

    public ReadOnlySpan<ulong> this[int id] => codes.AsSpan(id * words, words);

    public long RankOf(int id) => (long)codes[(id * words) + Packing.Rank];

    /// <summary>Forgets all, and gives the number 0 to a monomial.</summary>
    /// <param name="apart">Whether an equal product gets another number.</param>
    public void Start(ReadOnlySpan<ulong> code, bool apart)
    {
        foreach (int slot in slotOf.AsSpan(0, Count))
        {
            slots[slot] = 0;
        }

        code.CopyTo(codes);
        slotOf[0] = Monomial.Hash(code[Packing.Hash]) & (slots.Length - 1);
        slots[slotOf[0]] = apart ? 0 : 1;
        Count = 1;
    }

    /// <summary>Numbers the products of a factor with some monomials.</summary>
    public void AddProducts(ReadOnlySpan<ulong> factor, ReadOnlySpan<ulong> monomials, Span<int> ids)
    {
        Reserve(ids.Length);
        fixed (
            ulong* known = codes,
                shift = factor[..words],
                terms = monomials[..(ids.Length * words)]
        )
        {
            for (int i = 0; i < ids.Length; i++)
            {
                // The product stands where a new monomial's code belongs.
                ulong* product = known + (Count * words);
                for (int w = 0; w < words; w++)
                {
                    product[w] = shift[w] + terms[(i * words) + w];
                }

                ids[i] = Number(product, known);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Number(ulong* product, ulong* known)
    {
        int mask = slots.Length - 1;
        for (int slot = Monomial.Hash(product[Packing.Hash]) & mask; ; slot = (slot + 1) & mask)
        {
            int id = slots[slot] - 1;
            if (id < 0)
            {
                slotOf[Count] = slot;
                slots[slot] = Count + 1;
                return Count++;
            }

            ulong difference = 0;
            for (int w = Packing.Exponents; w < words; w++)
            {
                difference |= known[(id * words) + w] ^ product[w];
            }

            if (difference == 0)
            {
                return id;
            }
        }
    }

    private void Reserve(int more)
    {
        if (Count + more <= Capacity)
        {
            return;
        }

        int capacity = (int)BitOperations.RoundUpToPowerOf2((uint)(Count + more));
        if (Count + more > Limits.Monomials || (long)capacity * words > Array.MaxLength)
        {
            throw new LimitException(
                $"The computation involves more than {Math.Min(Count, Limits.Monomials)} monomials."
            );
        }

        int[] old = slots;
        Array.Resize(ref codes, capacity * words);
        Array.Resize(ref slotOf, capacity);
        slots = new int[4 * capacity];
        foreach (int entry in old)
        {
            if (entry == 0)
            {
                continue;
            }

            int slot = Monomial.Hash(this[entry - 1][Packing.Hash]) & (slots.Length - 1);
            while (slots[slot] != 0)
            {
                slot = (slot + 1) & (slots.Length - 1);
            }

            slots[slot] = entry;
            slotOf[entry - 1] = slot;
        }
    }
}
