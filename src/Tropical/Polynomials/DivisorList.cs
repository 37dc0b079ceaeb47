using System.Numerics;
using System.Runtime.InteropServices;

namespace Tropical.Polynomials;

/// <summary>Monomials, searched for a divisor by a vector of masks at a time.</summary>
internal sealed class DivisorList
{
    private readonly List<Monomial> monomials;
    private readonly List<ulong> masks;

    /// <summary>It takes the list over.</summary>
    public DivisorList(List<Monomial> first) => (monomials, masks) = (first, first.ConvertAll(m => m.Mask));

    public IReadOnlyList<Monomial> Monomials => monomials;

    public void Add(Monomial monomial)
    {
        monomials.Add(monomial);
        masks.Add(monomial.Mask);
    }

    /// <summary>Unless one of them divides it.</summary>
    public void AddIfNew(Monomial monomial)
    {
        if (!Divides(monomial))
        {
            Add(monomial);
        }
    }

    public void RemoveAt(int place)
    {
        monomials.RemoveAt(place);
        masks.RemoveAt(place);
    }

    /// <summary>Whether the one at a place is a multiple of the monomial.</summary>
    public bool IsMultiple(int place, Monomial divisor) =>
        (divisor.Mask & ~masks[place]) == 0 && divisor.Divides(monomials[place]);

    public bool Divides(Monomial multiple) => Find(multiple) >= 0;

    /// <summary>The place of the first that divides the monomial, or -1.</summary>
    public int Find(Monomial multiple)
    {
        ReadOnlySpan<ulong> all = CollectionsMarshal.AsSpan(masks);
        ulong outside = ~multiple.Mask;
        int width = Vector<ulong>.Count;
        for (int start = 0; start < all.Length; start += width)
        {
            if (
                start + width <= all.Length
                && !Vector.EqualsAny(new Vector<ulong>(all[start..]) & new Vector<ulong>(outside), Vector<ulong>.Zero)
            )
            {
                continue;
            }

            for (int i = start; i < Math.Min(start + width, all.Length); i++)
            {
                if ((all[i] & outside) == 0 && monomials[i].Divides(multiple))
                {
                    return i;
                }
            }
        }

        return -1;
    }
}
