using Tropical.Bases;
using Tropical.LocalRoots;
using Tropical.Polynomials;

namespace Tropical.Solutions;

internal static class CoordinatePlanes
{
    /// <summary>Whether a generator becomes a constant that is not zero, where a variable vanishes.</summary>
    public static bool AreMissed<T>(Ideal<T> ideal, int variable) =>
        ideal.Generators.Any(f =>
            f.Where((m, _) => m[variable] == 0) is { Degree: 0 } rest
            && ideal.Domain.Field.IsDecided(rest.Coefficients[0])
        );

    /// <summary>
    /// The solutions with a zero coordinate. They are those of the ideal with a high power of a monomial, whose
    /// quotient is mostly small or zero.
    /// </summary>
    public static List<LocalPoint<T>> SolutionsOn<T>(SolveRequest<T> request)
    {
        Staircase LeadsWith(Monomial m) =>
            request.With([new([m], [request.Field.One])]).Basis(Detail.LeadingMonomials).Leads;
        bool CanVanish(int i) =>
            !AreMissed(request.Ideal, i)
            && (
                LeadsWith(Monomial.Variable(request.Variables, i)).Dimension is var dimension && dimension > 0
                    ? throw request.NotFinite(inTorus: false)
                    : dimension == 0
            );
        var power = new Monomial([.. Enumerable.Range(0, request.Variables).Select(i => CanVanish(i) ? 1 : 0)]);
        if (power.Degree == 0)
        {
            return [];
        }
        while (LeadsWith(power).Degree != LeadsWith(power.Times(power)).Degree)
        {
            power = power.Times(power);
        }
        return new EliminationRoute<T>(request.With([new([power], [request.Field.One])])).Solve();
    }
}
