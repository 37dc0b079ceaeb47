using Tropical.Bases;
using Tropical.Execution;
using Tropical.LocalRoots;
using Tropical.Numbers;
using Tropical.Polyhedra.Linear;
using Tropical.Polynomials;

namespace Tropical.Geometry;

/// <summary>
/// Tropical points of a zero-dimensional ideal over k(t), by interpolation in t. The cost follows the degrees in t,
/// however many first digits cancel. Simple solutions are found to their first digits, modulo a prime if k is infinite.
/// Multiple ones are matched by their characteristic polynomials.
/// </summary>
/// <param name="count">The solutions in the torus, with their multiplicities.</param>
/// <param name="coordinates">So many variables, at the front, belong to the points.</param>
internal sealed class InterpolatedPoints<T>(Ideal<T> ideal, string valuation, int count, int coordinates, Job job)
    : IMapTask<T, List<(Rational[] Point, int Multiplicity)>?>
{
    /// <summary>Null if the degrees are too high, or too many points of a small field are special.</summary>
    public List<(Rational[] Point, int Multiplicity)>? Find() =>
        job.Persist(() => ideal.Domain.OverFiniteConstants(valuation, this)) ?? Matched();

    public List<(Rational[] Point, int Multiplicity)>? Run<TExact>(Domain<TExact> exact, Func<T, TExact> map)
    {
        var image = new Ideal<TExact>(exact, ideal.Algebra, ideal.Generators.Select(f => f.Map(map)));
        var complete = exact.InCompletion(null, new CompletionOf<TExact>());
        int unit = complete.Valued.Ramification;
        return InterpolatedSolutions<TExact>.Of(complete, image, count, new(Digits: 1, Extensions: true), null, job)
            ?.GroupBy(solution => Point.Of([.. solution.Valuations.Take(coordinates).Select(w => w!.Value * unit)]))
            .Select(same => (same.Key.Coordinates, same.Sum(solution => solution.Degree)))
            .ToList();
    }

    private List<(Rational[] Point, int Multiplicity)>? Matched()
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
