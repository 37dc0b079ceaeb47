using Tropical.Bases;
using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polyhedra.Complexes;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Homotopy;
using Tropical.Polyhedra.Hypersurfaces;
using Tropical.Polyhedra.Linear;
using Tropical.Polynomials;

namespace Tropical.Geometry;

/// <summary>
/// Binomials x^a = c define a coset of a subgroup of the torus, unless a relation between the exponents fails for the
/// constants (Eisenbud and Sturmfels). A basis of the exponents' lattice then gives a proper intersection.
/// </summary>
internal static class Binomials
{
    // The most bits in the powers that test a relation. A higher limit spares more bases, at the cost of long powers.
    private const long MostBits = Limits.CoefficientBits / 100;

    /// <summary>The variety, or null unless all generators have at most two terms and testable relations.</summary>
    public static PolyhedralAnswer? Variety<T>(Ideal<T> ideal, SparseSystem<T> system, Job job)
    {
        if (ideal.Generators.Any(f => f.Length > 2))
        {
            return null;
        }

        var (length, proof) = (system.Length, SparseSystem<T>.Proof("binomials"));
        var ties = system.Loci.ConvertAll(locus => (locus.Terms[0] - locus.Terms[^1]).Entries);
        bool? isConsistent = system.Loci.TrueForAll(costs => costs.Count == 2) ? RelationsHold(ideal, ties) : false;
        if (isConsistent != true)
        {
            return isConsistent is null ? null : new(CellList.Empty(length), proof);
        }

        var basis = Lattice.Basis(ties, 1, length);
        var point = new Cone(length, basis, [Vectors.Unit(length, 0)]).Points[0];
        var multiplicity = ProperIntersection.Multiplicity(
            basis.ConvertAll(tie => new Hypersurface([new(tie), new(new Integer[length])])),
            new AffineSpan([point], system.Lineality.Directions),
            job
        );
        return new(CellList.OfPoints(system.Lineality, [(point, multiplicity)]), proof);
    }

    private static bool? RelationsHold<T>(Ideal<T> ideal, List<Integer[]> ties)
    {
        var field = ideal.Domain.Field;
        var columns = Enumerable
            .Range(1, ideal.Algebra.Variables)
            .Select(i => ties.ConvertAll(tie => tie[i]).ToArray());
        foreach (var relation in Lattice.Kernel(ties.Count, columns))
        {
            var factors = relation.Zip(ideal.Generators).Where(factor => !factor.First.IsZero).ToList();
            double bits = factors.Sum(factor =>
                Math.Pow(2, factor.First.BitLength) * factor.Second.Coefficients.Sum(field.Growth)
            );
            if (!field.KnowsZero || bits > MostBits)
            {
                return null;
            }

            T Constant(Polynomial<T> f) => field.Negate(field.Divide(f.Coefficients[1], f.Coefficients[0]));
            T product = factors.Aggregate(field.One, (rest, factor) =>
                field.Multiply(rest, field.Power(Constant(factor.Second), factor.First))
            );
            if (!field.IsZero(field.Subtract(product, field.One)))
            {
                return false;
            }
        }

        return true;
    }
}
