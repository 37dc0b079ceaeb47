using Tropical.Bases;
using Tropical.Execution;
using Tropical.Groebner;
using Tropical.LinearAlgebra;
using Tropical.Numbers;
using Tropical.Polyhedra.Linear;
using Tropical.Polynomials;

namespace Tropical.Geometry;

/// <summary>
/// Whether an initial ideal is toric: prime over the algebraic closure, and binomial. Its binomials must span a
/// saturated lattice, and no variable may divide zero (Eisenbud and Sturmfels).
/// </summary>
internal sealed class ToricDegeneration<T>(InitialIdeal<T> initial, int variables, Job job)
    : IResidueTask<T, List<Integer[]>?>
{
    /// <summary>A basis of the lattice of its binomials, or null if it is not toric.</summary>
    public List<Integer[]>? Run<TResidue>(ResidueField<T, TResidue> residues)
    {
        var basis = initial.Generators(residues);
        if (!basis.TrueForAll(g => g.Length == 2))
        {
            return null;
        }
        var lattice = Lattice.Basis(
            basis.Select(g => new Term(g.Monomials[1], g.Lead, 0).Cost(variables).Slopes),
            0,
            variables
        );
        if (!Lattice.IndexInSpan(lattice, variables).IsOne)
        {
            return null;
        }
        var context = new Context<TResidue>(residues.Domain.Field, job);
        var forms = basis.ConvertAll(g => g.Homogenized());
        var order = TermOrder.DegRevLex(new Algebra(variables + 1));
        var (_, factor) = Saturation.Of(forms, Staircase.Of(variables + 1, forms), (generators, _) =>
            new SparseF4(order).Run(context, generators)
        );
        return factor.Degree == 0 ? lattice : null;
    }
}
