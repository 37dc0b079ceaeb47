using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Linear;
using Tropical.Polyhedra.Sets;

namespace Tropical.Polyhedra.Operations;

/// <summary>
/// Whether one linear form is positive on all rays of a complex. If there is one, its mean over the group is one too,
/// so only the sums over each orbit of coordinates count. Of the rays, only those that refute a candidate are ever
/// used.
/// </summary>
internal static class Pointedness
{
    public static bool Holds(WeightedComplex complex)
    {
        var orbits = new Partition(complex.AmbientDimension);
        foreach (var (i, image) in complex.Symmetries.SelectMany(move => move.Index()))
        {
            orbits.Join(i, image);
        }
        var classes = orbits.Classes();
        var sums = complex
            .Maximal.Rays.Select(ray => classes.ConvertAll(own => ray.At(own).Sum()).ToArray())
            .ToList();
        var forms = new Cone(classes.Count, [], []);
        while (
            forms.InteriorPoint.Entries is var form
            && sums.Where(ray => ray.Dot(form).Sign <= 0).MinBy(ray => ray.Dot(form)) is { } refuting
        )
        {
            forms.Constrain([], [refuting]);
            if (refuting.Dot(forms.InteriorPoint.Entries).Sign <= 0)
            {
                return false;
            }
        }
        return complex.Lines.Dimension == 0;
    }
}
