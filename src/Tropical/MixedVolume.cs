using Tropical.Execution;
using Tropical.Groebner;
using Tropical.Numbers;
using Tropical.Polyhedra.Homotopy;
using Tropical.Polyhedra.Hypersurfaces;
using Tropical.Polyhedra.Linear;

namespace Tropical;

/// <summary>Mixed volumes, scaled so that they count the solutions of a generic system in the torus.</summary>
public static class MixedVolume
{
    /// <summary>Of n polytopes in n dimensions, each the hull of some points.</summary>
    public static Rational Of(IReadOnlyList<IReadOnlyList<Rational[]>> polytopes, Job job)
    {
        int n = polytopes.Count;
        if (polytopes.SelectMany(points => points).FirstOrDefault(point => point.Length != n) is { } other)
        {
            throw new InputException(
                $"A mixed volume needs as many polytopes as dimensions, but there are {n} in {other.Length} dimensions."
            );
        }

        if (n == 0 || polytopes.Any(points => points.Count == 0))
        {
            throw new InputException(
                "A mixed volume needs polytopes that are not empty. The polynomial 0 has an empty one."
            );
        }

        // The mixed volume is linear in each polytope, so denominators can be cleared in each.
        var cleared = polytopes
            .Select(points => Rational.ClearDenominators([1, .. points.SelectMany(point => point)]).Numerators)
            .ToList();
        var supports = cleared.ConvertAll(entries =>
            new Hypersurface(entries.Skip(1).Chunk(n).Select(point => new Form([0, .. point])).Distinct())
        );
        var volume = job.Phase("homotopy", () => TropicalHomotopy.Volume(supports, job));
        job.Outcome = new Statistics("auto", "tropical homotopy", new RunRecord()).TimedBy(job);
        return cleared.Aggregate((Rational)volume, (rest, entries) => rest / entries[0]);
    }
}
