using Tropical.Execution;
using Tropical.Groebner;
using Tropical.Polynomials;

namespace Tropical.Bases;

/// <summary>How much of a basis is wanted. A route may always give more.</summary>
internal enum Detail
{
    Elements,
    InitialForms,
    LeadingMonomials,
}

/// <summary>One question: an ideal, an order, and the means to compute.</summary>
internal sealed class Request<T>
{
    public Request(Ideal<T> ideal, Options options, Job job, Detail detail = Detail.Elements)
    {
        var valued = ideal.Domain.With(options.Valuation);
        Ideal = ideal;
        Options = options with { Valuation = valued.Valuation };
        Evaluator = valued.CreateEvaluator(job);
        Order = options.OrderFor(ideal.Algebra, !valued.IsTrivial, valued.Ramification);

        // A proof needs the coefficients, and at finite precision they decide the leading terms.
        Detail = options.Proof || !Evaluator.Field.KnowsZero ? Detail.Elements : detail;
    }

    public Ideal<T> Ideal { get; private set; }

    public Options Options { get; }

    public Evaluator<T> Evaluator { get; }

    public TermOrder Order { get; private set; }

    public Detail Detail { get; }

    /// <summary>The ideal against which the result will be checked, if this request renumbers its variables.</summary>
    public Ideal<T>? Original { get; set; }

    public Job Job => Evaluator.Job;

    /// <summary>
    /// The degree at which an algorithm may stop. Null if inhomogeneous, since degrees may then fall.
    /// </summary>
    public int? EarlyStop => Ideal.IsHomogeneous ? Options.DegreeBound : null;

    /// <summary>The same question, carried over to another ring.</summary>
    public Request<T> For(Ideal<T> ideal, TermOrder order)
    {
        var copy = (Request<T>)MemberwiseClone();
        (copy.Ideal, copy.Order) = (ideal, order);
        return copy;
    }

    /// <summary>The same question in the listed variables, in that order.</summary>
    public Request<T> Renumbered(int[] sources) => For(Ideal.Facts.Renumbered(sources), Order.Renumbered(sources));

    /// <summary>Carries the answer to a <see cref="Renumbered"/> request back to this ring.</summary>
    public Basis<T> NumberedBack(Basis<T> found, int[] sources)
    {
        int[] back = [.. Enumerable.Range(0, Order.Variables).Select(i => Array.IndexOf(sources, i))];
        var known = new Dictionary<Monomial, Monomial>();
        return new Basis<T>(
            Ideal,
            Options,
            Order,
            found.Elements.ConvertAll(g => g.Renumbered(back, known)),
            found.Leads.Renumbered(back),
            found.Statistics
        )
        {
            InitialDigits = found.InitialDigits?.ConvertAll(form => form.Renumbered(back, known)),
        };
    }

    /// <summary>The same question with exponents stretched, so that its grading becomes the total degree.</summary>
    public Request<T> Stretched() =>
        Order.Grading is { } grading ? For(Ideal.Facts.Stretched(grading), Order.Stretched()) : this;

    /// <summary>Carries the answer to a <see cref="Stretched"/> request back to this ring.</summary>
    public Basis<T> Shrunk(Basis<T> stretched)
    {
        if (Order.Grading is not { } grading)
        {
            return stretched;
        }

        // Drop the signatures whose multipliers are not stretched monomials: they stand for no new elements.
        var signatures = stretched.Statistics.Record.Signatures;
        signatures.RemoveAll(s => !grading.Stretch(grading.Shrink(s.Multiplier)).Equals(s.Multiplier));
        for (int i = 0; i < signatures.Count; i++)
        {
            signatures[i] = signatures[i] with
            {
                Multiplier = grading.Shrink(signatures[i].Multiplier),
                LeadingMonomial = grading.Shrink(signatures[i].LeadingMonomial),
            };
        }

        return stretched.Mapped(Ideal, Order, grading.Shrink);
    }

    /// <summary>
    /// Runs the work in parallel with the check's classical basis: both take about as long, and are largely serial.
    /// </summary>
    public TResult BesideTheCheck<TResult>(Func<TResult> work)
    {
        if (EarlyStop is not null || !Evaluator.IsRandomized)
        {
            return work();
        }

        TResult result = default!;
        Job.Both(
            double.PositiveInfinity,
            () => result = work(),
            () => Job.Phase("check", () => (Original ?? Ideal).Facts.Certificate(Evaluator))
        );
        return result;
    }

    /// <summary>A route's result, cut off at the degree bound and not yet checked.</summary>
    public Basis<T> Claim(List<Polynomial<T>> elements, Staircase leads, string route, RunRecord record)
    {
        bool Wanted(Monomial lead) => !(lead.Degree > Options.DegreeBound);
        leads = leads.Generators.All(Wanted) ? leads : new Staircase(Order.Variables, leads.Generators.Where(Wanted));
        var sorted = Order.Ascending(elements.Where(g => Wanted(g.Lead)), g => g.Lead);
        return new Basis<T>(Ideal, Options, Order, sorted, leads, new Statistics(Options.Algorithm, route, record));
    }
}
