using Tropical.Bases;
using Tropical.Execution;
using Tropical.Groebner;
using Tropical.Polyhedra.Complexes;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Homotopy;
using Tropical.Polyhedra.Hypersurfaces;
using Tropical.Polyhedra.Linear;
using Tropical.Polynomials;

namespace Tropical.Geometry;

/// <summary>A variety that polyhedra alone have shown, and how.</summary>
internal sealed record PolyhedralAnswer(CellList Variety, Statistics Statistics);

/// <summary>
/// What the terms of an ideal's generators show, without a Gröbner basis. Each answer rests on a theorem. Null means
/// only that no theorem applies, or that the attempt has cost more than a basis is likely to.
///
/// Points are in the engine's coordinates; see <see cref="Chart"/>.
/// </summary>
internal sealed class SparseSystem<T>
{
    // In word operations: about a millisecond, which even the cheapest basis costs.
    private const double LeastBudget = 1e6;

    // An overdetermined system is seldom proper, so a larger budget would mostly just delay its basis.
    private const double OverdeterminedBudget = 4 * LeastBudget;

    // With more than twice as many equations as variables, and this many more, only binomials repay an attempt.
    private const int SpareEquations = 4;

    // Up to this many monomials for each equation, skip the homotopy: it would mostly fail, and circuits are few.
    private const int CrowdedMonomials = 2;

    private readonly Ideal<T> ideal;
    private readonly Options options;
    private readonly Evaluator<T> evaluator;
    private readonly bool isValued;

    private SparseSystem(Ideal<T> ideal, Options options, Evaluator<T> evaluator, bool isValued)
    {
        (this.ideal, this.options, this.evaluator, this.isValued) = (ideal, options, evaluator, isValued);
        Loci = [.. ideal.Generators.Select(f => TermCosts.Of(f, isValued ? evaluator.Field : null, Length - 1))];
    }

    /// <summary>The hypersurface of each generator.</summary>
    public List<Hypersurface> Loci { get; }

    public Lineality Lineality => field ??= Hypersurface.LinealityOf(Length, Loci);

    public int Length => ideal.Algebra.Variables + 1;

    /// <summary>Whether the terms are so few that the equations are seldom proper, and have few circuits.</summary>
    public bool IsCrowded => SharesTerms && Monomials.Count <= CrowdedMonomials * Loci.Count;

    private List<Monomial> Monomials => field ??= [.. ideal.Generators.SelectMany(f => f.Monomials).Distinct()];

    private bool SharesTerms => Monomials.Count < Loci.Sum(locus => locus.Count);

    private bool HasRival { get; init; }

    private Job Job => evaluator.Job;

    // The polyhedra give up once they have cost as much as a walk might, which is a power of the Bézout number.
    private WorkBudget Budget =>
        new(
            !HasRival && Loci.Count + Lineality.Dimension >= Length
                ? OverdeterminedBudget
                : LeastBudget * ideal.Bezout * ideal.Bezout
        );

    /// <summary>Null if a named algorithm was asked for, or if the digits do not decide the Newton polyhedra.</summary>
    /// <param name="hasRival">
    /// Whether a route that always answers takes turns with it, so that it may try for longer.
    /// </param>
    public static SparseSystem<T>? Of(Ideal<T> ideal, Options options, Job job, bool hasRival = false)
    {
        var valued = ideal.Domain.With(options.Valuation);
        bool isFar =
            ideal.Generators.Count > (2 * ideal.Algebra.Variables) + SpareEquations
            && ideal.Generators.Any(f => f.Length > 2);
        if (options.Algorithm != "auto" || isFar || (valued.IsTrivial && !ideal.Domain.Field.KnowsZero))
        {
            return null;
        }

        return IfDecided(() =>
            new SparseSystem<T>(ideal, options, valued.CreateEvaluator(job), !valued.IsTrivial) { HasRival = hasRival }
        );
    }

    public static Statistics Proof(string route) =>
        new("auto", route, new RunRecord()) { Check = Statistics.ByPolyhedra };

    /// <summary>The prevariety of the generators, or else of their circuits, if it is proper or empty.</summary>
    public PolyhedralAnswer? Variety() => OfGenerators() ?? OfCircuits();

    public PolyhedralAnswer? OfGenerators() =>
        Job.Phase("prevariety", () => ProperIntersection.Of(Length, Loci, Budget, Job)) is { } cells
            ? new(cells, Proof("proper intersection"))
            : null;

    public PolyhedralAnswer? OfCircuits() =>
        Job.Phase("prevariety", () =>
            InSpan((span, budget) => new Circuits(Length, span, budget, Job).Variety(Loci, SharesTerms))
        )
            is { } cells
            ? new(cells, ByCircuits())
            : null;

    /// <summary>Whether a point lies on the variety, if the generators or the circuits at that point show it.</summary>
    public (bool Holds, Statistics Statistics)? Contains(Point point)
    {
        bool? Shown(List<Hypersurface> loci, WorkBudget budget) =>
            loci.Exists(locus => !locus.Contains(point)) ? false
            : loci.Count < Length && ProperIntersection.HoldsAt(point, loci, budget, Job) ? true
            : null;
        if (Shown(Loci, Budget) is bool holds)
        {
            return (holds, Proof("proper intersection"));
        }

        Tuple<bool>? ByRows(LinearSpan span, WorkBudget budget)
        {
            for (var rows = span.At(point); rows is not null; rows = rows.Shorten() ? rows : null)
            {
                if (Shown(rows.Loci, budget) is bool shown)
                {
                    return Tuple.Create(shown);
                }
            }
            return null;
        }

        var found = InSpan(ByRows);
        return found is null ? null : (found.Item1, ByCircuits());
    }

    /// <summary>
    /// Asks a question of exact generators of the ideal in the torus, and returns the first answer. The generators are
    /// combinations of the given ones, improved step by step so that their initial forms at the point say more.
    /// </summary>
    public TResult? AskRowsAt<TResult>(Point point, Func<List<Polynomial<T>>, TResult?> ask)
        where TResult : class
    {
        TResult? ByRows(LinearSpan span, WorkBudget budget)
        {
            var rows = (LocalRows<T>?)span.At(point);
            var answer = rows is null ? null : ask(rows.Polynomials);
            while (answer is null && rows is not null && rows.Shorten())
            {
                answer = ask(rows.Polynomials);
            }
            return answer;
        }
        return InSpan(ByRows, isExact: true);
    }

    private static TResult? IfDecided<TResult>(Func<TResult?> attempt)
        where TResult : class
    {
        try
        {
            return attempt();
        }
        catch (PrecisionException)
        {
            return null;
        }
    }

    private Statistics ByCircuits() =>
        evaluator.IsRandomized && !options.Proof
            ? Proof("circuits") with
            {
                Check = Statistics.ByPolyhedraAndRandomZeros,
                Proved = false,
            }
            : Proof("circuits");

    private TResult? InSpan<TResult>(Func<LinearSpan, WorkBudget, TResult?> work, bool isExact = false)
        where TResult : class
    {
        var task = new SpanTask<TResult>(this, Monomials, work);
        return IfDecided(() =>
            evaluator.IsRandomized && !options.Proof && !isExact
                ? Job.Persist(() => evaluator.InStandIn(isValued, task))
                : ideal.Domain.With(options.Valuation).Residues.Run(task)
        );
    }

    /// <summary>Runs work on the generators' linear span, in a stand-in for the field or in the field itself.</summary>
    private sealed class SpanTask<TResult>(
        SparseSystem<T> system,
        List<Monomial> monomials,
        Func<LinearSpan, WorkBudget, TResult?> work
    ) : IStandInTask<T, TResult?>, IResidueTask<T, TResult?>
    {
        public TResult? Run<TResidue>(ResidueField<T, TResidue> residues) =>
            Run(
                new StandIn<T, TResidue>(system.evaluator.Field, residues.Domain.Field, residues.FirstDigit),
                new(values => values)
            );

        public TResult? Run<TWork, TResidue>(StandIn<TWork, TResidue> standIn, Entrance<T, TWork> entrance)
        {
            var places = monomials.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
            TWork[] RowOf(Polynomial<T> f)
            {
                var row = new TWork[monomials.Count];
                foreach (var (monomial, coefficient) in f.Monomials.Zip(entrance.Map(f.Coefficients)))
                {
                    row[places[monomial]] = coefficient;
                }

                return row;
            }

            var one = Monomial.One(system.Length - 1);
            var columns = monomials.ConvertAll(m => new Term(m, one, 0).Cost(one.Count));
            var (rows, budget) = (system.ideal.Generators.Select(RowOf).ToList(), system.Budget);
            var terms = new TermField<TWork, TResidue>(
                standIn,
                system.isValued,
                AreMonomials: true,
                budget,
                system.Job
            );
            return work(new LinearSpan<TWork, TResidue>(terms, columns, rows), budget);
        }
    }
}
