using Tropical.Groebner;
using Tropical.LinearAlgebra;
using Tropical.Numbers;
using Tropical.Polyhedra.Linear;
using Tropical.Polynomials;

namespace Tropical.Bases;

/// <summary>
/// Classical bases for a global order that does not compare degrees first. On the homogenized ideal such an order acts
/// as a graded one, and setting the new variable to 1 in that basis gives a basis of the ideal.
/// </summary>
internal static class AffineBasis
{
    public static Basis<T> Of<T>(Request<T> request)
    {
        var (ideal, order, job) = (request.Ideal, request.Order, request.Job);
        var above = Solver<T>
            .For(request.For(ideal.Facts.Homogenization(job, request.Options.Proof), Above(order)))
            .Solve();
        var evaluator = request.Options.Proof ? new Evaluator<T>(ideal.Domain.Field, job) : request.Evaluator;
        var elements = job.Persist(() => evaluator.Evaluate(new Dehomogenization(order), above.Elements))
            .ConvertAll(g => g.Sorted(ideal.Domain.Field, order));
        return new(
            ideal,
            request.Options,
            order,
            elements,
            Staircase.Of(order.Variables, elements),
            above.Statistics.TimedBy(job)
        );
    }

    /// <summary>The graded order in one more variable that compares the old ones as the given order does.</summary>
    public static TermOrder Above(TermOrder order)
    {
        int n = order.Variables;
        var given = Enumerable.Range(0, order.TieRows?.Count ?? 0).Select(row => order.TieRows!.Row(row, n));
        var degree = Enumerable.Repeat(Integer.One, n).ToArray();
        var units = Enumerable.Range(0, n).Select(i => Vectors.Unit(n, i));
        // Degrevlex needs no rows: with the new variable added, it still breaks ties among the old ones alike.
        IEnumerable<Integer[]> named = order.Tiebreak switch
        {
            Tiebreak.Lex => units,
            Tiebreak.DegLex => units.Prepend(degree),
            _ => [],
        };
        var ties = new TieMatrix(given.Concat(named).Select(Integer[] (row) => [.. row, 0]));
        return TermOrder.DegRevLex(order.Algebra.Homogenized()) with
        {
            Weights = [.. order.Weights.Concat(new Rational[n + 1]).Take(n + 1)],
            TieRows = ties.Count > 0 ? ties : null,
        };
    }
}

/// <summary>Turns a basis of the homogenized ideal into the reduced basis of the ideal.</summary>
internal sealed class Dehomogenization(TermOrder order) : Computation
{
    public override List<Polynomial<T>> Run<T>(Context<T> context, IReadOnlyList<Polynomial<T>> inputs)
    {
        var byLead = inputs.Select(g => g.Dehomogenized()).ToLookup(g => g.Lead);
        var leads = order.Ascending(Staircase.Minimize(byLead.Select(alike => alike.Key)), m => m);
        return new Relations(order, leads).Run(context, leads.ConvertAll(lead => byLead[lead].First()));
    }
}
