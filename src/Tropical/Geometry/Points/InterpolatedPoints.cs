using Tropical.Bases;
using Tropical.Execution;
using Tropical.Numbers;
using Tropical.Polyhedra.Linear;
using Tropical.Polynomials;

namespace Tropical.Geometry;

/// <summary>
/// Tropical points of a zero-dimensional ideal over k(t), from characteristic polynomials that are interpolated in t.
/// The cost follows their degree in t, however many first digits cancel.
/// </summary>
internal sealed class InterpolatedPoints<T>(Ideal<T> ideal, string? valuation, Job job)
{
    /// <summary>Null if the degrees are too high, or too many points of a small field are special.</summary>
    /// <param name="coordinates">So many variables, at the front, belong to the points.</param>
    public List<(Rational[] Point, int Multiplicity)>? Find(int coordinates)
    {
        try
        {
            // The variables share one run.
            Monomial[] variables = [.. Enumerable.Range(0, coordinates).Select(i => Monomial.Variable(coordinates, i))];
            var roots = variables.Zip(RootsOf(variables)).ToDictionary();
            return new ValuationMatching(coordinates, test => roots.Remember(test, _ => RootsOf([test])[0])).Find();
        }
        catch (TropicalException error) when (error is BudgetException or UnluckyException)
        {
            return null;
        }
    }

    private List<(Rational?, int)>[] RootsOf(Monomial[] tests) =>
        job.Phase<List<(Rational?, int)>[]>("eliminants", () =>
        {
            var multipliers = Array.ConvertAll(tests, m => m.Count < ideal.Algebra.Variables ? m.Append(0) : m);
            var eliminants = new Eliminants<T>(ideal, [], multipliers, job);
            return
            [
                .. ideal
                    .Domain.ValuationsOf(eliminants, valuation, job)
                    .Select(terms => new TropicalEliminant(terms, [terms.Length]).RootsOver(Point.Origin(1)))
                    .Select(roots => roots.Select(root => ((Rational?)root.Key, root.Value)).ToList()),
            ];
        });
}
