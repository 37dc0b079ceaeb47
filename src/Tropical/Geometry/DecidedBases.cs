using Tropical.Bases;
using Tropical.Evaluation;
using Tropical.Execution;
using Tropical.Groebner;
using Tropical.Numbers;
using Tropical.Polynomials;

namespace Tropical.Geometry;

/// <summary>
/// At finite precision, bases that hold for every lift: of the ideal if it is homogeneous for the options' grading, and
/// else of a homogeneous one in a further variable that gives it back.
/// </summary>
internal sealed class DecidedBases<T>
{
    private readonly Ideal<T> ideal;
    private readonly Options options;
    private readonly Job job;
    private HilbertNumerator? series;

    public DecidedBases(Ideal<T> ideal, Options options, Job job)
    {
        (this.ideal, this.options, this.job) = (ideal, options with { DegreeBound = null }, job);
        if (ideal.Domain.With(options.Valuation).IsTrivial)
        {
            throw new InputException(
                $"Over {ideal.Domain.Field.Name}, digits decide geometry only for the field's own valuation. Leave valuation out."
            );
        }
    }

    /// <summary>Whether to start with the quicker way, which rests on a random prime.</summary>
    public bool IsHurried { get; init; }

    private bool MayBeRandom =>
        options is { Proof: false, Algorithm: "auto", HilbertNumerator: null, AssumeZero: false };

    /// <summary>
    /// What a basis at some weights says. Each of the two ways to one may decide what the other cannot.
    /// </summary>
    public TAnswer Read<TAnswer>(IReadOnlyList<Rational>? weights, Func<Basis<T>, TAnswer> read)
    {
        var at = options with { Weights = weights };
        bool randomFirst = MayBeRandom && IsHurried;
        try
        {
            return read(randomFirst ? WithZeros(at) : InIntervals(at));
        }
        catch (PrecisionException first) when (MayBeRandom)
        {
            try
            {
                return read(randomFirst ? InIntervals(at) : WithZeros(at));
            }
            catch (PrecisionException) when (randomFirst)
            {
                // Only the way that knows its zeros names a coefficient that matters.
                throw first;
            }
        }
    }

    private Basis<T> InIntervals(Options at)
    {
        var request = new Request<T>(ideal, at, job);
        return request.Stretched().Ideal.IsHomogeneous
            ? Solver<T>.For(request).Solve()
            : Solver<T>
                .For(Homogenized(), at with { Weights = at.Weights?.Append(0).ToArray(), TieOrder = null }, job)
                .Solve();
    }

    // Each element lies in the ideal of every lift, and no lift's ideal is larger than the generic one's.
    private Basis<T> WithZeros(Options at) =>
        job.Persist(() =>
        {
            var given = new Request<T>(ideal, at, job);
            var (stretched, order) = (given.Stretched().Ideal, given.Stretched().Order);
            var evaluator = (InexactEvaluator<T>)given.Evaluator;
            if (series is null)
            {
                var classical = new SparseF4(TermOrder.DegRevLex(order.Algebra)) { LeadsOnly = true };
                evaluator.SampleGeneric(classical, stretched.Generators);
                series = classical.Leads.Numerator;
            }

            var search = new HomogenizedBasis(order, stretched.IsHomogeneous, series);
            var elements = evaluator.EvaluateWithZeros(search, stretched.Generators);
            if (search.Graded.Leads.Numerator.FirstDifference(series) is not null)
            {
                throw new UnluckyException("a staircase contradicted the Hilbert series");
            }

            // A leading coefficient was divided by itself.
            elements.ForEach(g => g.Coefficients[0] = evaluator.Field.One);
            var statistics = new Statistics("auto", "hilbert-driven f4", search.Graded.Record)
            {
                Check = Statistics.WithRandomZeros,
                Proved = false,
            };
            return given.Shrunk(
                new(
                    stretched.IsHomogeneous ? stretched : Homogenized(),
                    given.Options,
                    search.Graded.Order,
                    elements,
                    search.Graded.Leads,
                    statistics
                )
            );
        });

    private Ideal<T> Homogenized() =>
        new(ideal.Domain, ideal.Algebra.Homogenized(), ideal.Generators.Select(f => f.Homogenized()));
}
