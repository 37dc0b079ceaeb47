using Tropical.Groebner;
using Tropical.LinearAlgebra;
using Tropical.Polynomials;

namespace Tropical.ChangeOfOrder;

/// <summary>
/// A <see cref="StaircaseWalk{T}"/> in two computations, whose inputs are the source basis: a search for the staircase,
/// and one trace to all elements. Its normal forms are as long as the answer, and here they are never lifted, nor reduced
/// modulo the primes again for each degree.
/// </summary>
internal sealed record WholeWalk(
    TermOrder Source,
    Staircase Start,
    TermOrder Target,
    IWalkPolicy Policy,
    int? DegreeBound = null
)
{
    /// <param name="stopBefore">Asked before each degree.</param>
    public LeadSearch Search(Func<WalkDegree, bool> stopBefore) => new(this, stopBefore);

    /// <summary>The reduced basis with these leading monomials, or nothing if the walk gives up.</summary>
    public Computation To(Staircase leads) => new Elements(this, leads);

    private (StaircaseWalk<T> Walk, Func<WalkDegree, List<Polynomial<T>>> RelationsOf) Begin<T>(
        Context<T> context,
        IReadOnlyList<Polynomial<T>> basis
    )
    {
        var workspace = new Workspace<T>(context, Source);
        var ladder = new RelationLadder<T>(
            workspace,
            Start.Generators,
            new Reducers<T>(workspace, basis.Select(workspace.ToRow)).DivisorOf
        );
        var walk = new StaircaseWalk<T>(new InContext<T>(context), Source, basis, Start, Target, Policy);
        List<Polynomial<T>> RelationsOf(WalkDegree degree) =>
            context.Job.Phase("normal forms", () =>
                ladder.Of(walk.MonomialsOf(degree)).Select(workspace.ToPolynomial).ToList()
            );

        return (walk, RelationsOf);
    }

    internal sealed class LeadSearch(WholeWalk plan, Func<WalkDegree, bool> stopBefore) : Computation
    {
        public override bool NeedsValuation => plan.Target.UsesValuation;

        /// <summary>Null if it was stopped, or gave up.</summary>
        public Staircase? Leads { get; private set; }

        public RunRecord Record { get; private set; } = new();

        public override List<Polynomial<T>> Run<T>(Context<T> context, IReadOnlyList<Polynomial<T>> inputs)
        {
            var (walk, relationsOf) = plan.Begin(context, inputs);
            while (walk.Next(plan.DegreeBound) is { } degree)
            {
                if (stopBefore(degree))
                {
                    return [];
                }

                walk.Accept(degree, walk.Finder.Among(relationsOf(degree), degree, walk.Leads));
            }

            (Leads, Record) = (walk.GaveUp ? null : walk.Leads, walk.Finder.Record);
            return [];
        }
    }

    private sealed class Elements(WholeWalk plan, Staircase leads) : Computation
    {
        public override List<Polynomial<T>> Run<T>(Context<T> context, IReadOnlyList<Polynomial<T>> inputs)
        {
            var (walk, relationsOf) = plan.Begin(context, inputs);
            List<Polynomial<T>> basis = [];
            while (walk.Next(plan.DegreeBound) is { } degree)
            {
                var solve = walk.Accept(
                    degree,
                    relationsOf(degree),
                    [.. leads.Generators.Where(m => m.Degree == degree.Degree)]
                );
                basis.AddRange(solve());
            }

            return walk.GaveUp ? [] : basis;
        }
    }

    // Each step joins the trace of the whole.
    private sealed class InContext<T>(Context<T> context) : Evaluator<T>(context.Field, context.Job)
    {
        public override List<Polynomial<T>> Evaluate(Computation computation, IReadOnlyList<Polynomial<T>> inputs) =>
            computation.Run(context, inputs);
    }
}
