using Tropical.Polyhedra.Hypersurfaces;
using Tropical.Polyhedra.Sets;

namespace Tropical.Polyhedra.Refinement;

/// <summary>
/// Which two forms put a point on their locus when both are least: any two, or in signed loci two of opposite signs.
/// </summary>
/// <param name="Negative">The negative forms, or null without signs.</param>
internal readonly record struct FormSigns(ulong[]? Negative)
{
    public static FormSigns Of(List<Hypersurface> loci)
    {
        if (loci.TrueForAll(locus => locus.Signs is null))
        {
            return default;
        }

        ulong[] negative = Bits.Empty(loci.Sum(locus => locus.Count));
        foreach (var (form, _) in loci.SelectMany(locus => locus.Signs ?? []).Index().Where(sign => sign.Item < 0))
        {
            negative.Include(form);
        }

        return new(negative);
    }

    public bool Cancel(int first, int second) => Negative is null || Negative.Has(first) != Negative.Has(second);

    /// <summary>The pairs that cancel, among some forms of one locus.</summary>
    public long Pairs(ulong[] forms, int start, int end)
    {
        long count = forms.CountIn(start, end);
        if (Negative is null)
        {
            return count * (count - 1) / 2;
        }

        long negative = 0;
        for (int from = start; from < end; from += 64)
        {
            negative += (long)ulong.PopCount(forms.Window(from, end) & Negative.Window(from, end));
        }

        return negative * (count - negative);
    }
}
