using Tropical.Execution;
using Tropical.Formats;
using Tropical.Numbers;
using Tropical.Polynomials;

namespace Tropical;

/// <summary>The order, and how to compute. In a change of order, what is left out stays as it was.</summary>
public sealed record Options
{
    /// <summary>Put before the name of an order, this makes it the whole order and not a tie-break.</summary>
    internal const string ClassicalPrefix = "classical ";

    /// <summary>
    /// A prime in decimal, a prime ideal such as "(5, a + 2)", "t", or "trivial". Left out: the field's own.
    /// </summary>
    public string? Valuation { get; init; }

    public IReadOnlyList<Rational>? Weights { get; init; }

    /// <summary>The variables' positive degrees, for the first step of the order. Left out: all 1.</summary>
    public IReadOnlyList<int>? Grading { get; init; }

    /// <summary>Weyl algebras only: the weights that compete with the valuation.</summary>
    public IReadOnlyList<Rational>? Omega { get; init; }

    public Tiebreak? Tiebreak { get; init; }

    /// <summary>Any global order, in place of <see cref="Tiebreak"/>. See docs/reference/options.md.</summary>
    public string? TieOrder { get; init; }

    /// <summary>
    /// Whether the tie-break is the whole order, so that degrees are not compared first. For lex, that is named plex.
    /// </summary>
    public bool PureLex { get; init; }

    /// <summary>The max convention, which negates the weights.</summary>
    public bool? Max { get; init; }

    /// <summary>One of the names in docs/reference/options.md.</summary>
    public string Algorithm { get; init; } = "auto";

    public int? DegreeBound { get; init; }

    public bool Proof { get; init; }

    /// <summary>For reading text over an inexact field: the precision of coefficients written without one.</summary>
    public int? Precision { get; init; }

    /// <summary>Finite precision only: the Hilbert series' numerator, for sequences that are not regular.</summary>
    public IReadOnlyList<Integer>? HilbertNumerator { get; init; }

    /// <summary>
    /// Finite precision only: take rows without a known digit for zero, and mark the result as unproved.
    /// </summary>
    public bool AssumeZero { get; init; }

    /// <summary>
    /// Whether to read negative powers of the variables, and multiply each polynomial by the least monomial that clears
    /// them.
    /// </summary>
    public bool Laurent { get; init; }

    /// <summary>For a variety: allow whatever cells are found fastest, not those of the Gröbner complex.</summary>
    public bool Coarse { get; init; }

    /// <summary>These options with the named tie-break.</summary>
    public Options WithTiebreak(string? name) =>
        name switch
        {
            null => this with { Tiebreak = null, TieOrder = null, PureLex = false },
            "plex" => WithTiebreak("lex") with { PureLex = true },
            "degrevlex" or "deglex" or "lex" => this with
            {
                Tiebreak = ParseTiebreak(name),
                TieOrder = null,
                PureLex = false,
            },
            _ when name.StartsWith(ClassicalPrefix, StringComparison.Ordinal) => WithTiebreak(
                name.Replace(ClassicalPrefix, "")
            ) with
            {
                PureLex = true,
            },
            _ => this with { Tiebreak = null, TieOrder = name, PureLex = false },
        };

    public static Tiebreak ParseTiebreak(string name) =>
        name switch
        {
            "degrevlex" => Polynomials.Tiebreak.DegRevLex,
            "deglex" => Polynomials.Tiebreak.DegLex,
            "lex" => Polynomials.Tiebreak.Lex,
            _ => throw new InputException($"Unknown monomial order '{name}'. Choose degrevlex, deglex or lex."),
        };

    internal Options After(Options earlier) =>
        this with
        {
            Valuation = Valuation ?? earlier.Valuation,
            Weights = Weights ?? earlier.Weights,
            Grading = Grading ?? earlier.Grading,
            Omega = Omega ?? earlier.Omega,
            Tiebreak = Tiebreak ?? earlier.Tiebreak,
            TieOrder = TieOrder ?? (Tiebreak is null ? earlier.TieOrder : null),
            Max = Max ?? earlier.Max,
            Proof = Proof || earlier.Proof,
        };

    /// <param name="ramification">The factor from the caller's valuations and weights to the engine's.</param>
    internal TermOrder OrderFor(Algebra algebra, bool valued, int ramification = 1)
    {
        if (DegreeBound < 0)
        {
            throw new InputException("degree_bound must not be negative.");
        }

        var tiebreak = Tiebreak ?? Polynomials.Tiebreak.DegRevLex;
        var grading = GradingFor(algebra);
        if (algebra is WeylAlgebra weyl)
        {
            return WeylOrder(weyl, tiebreak, valued, ramification);
        }

        if (Omega is not null)
        {
            throw new InputException("omega belongs to Weyl algebras. For polynomials, give weights alone.");
        }

        var weights = OnePerVariable(Weights, algebra.Variables, "weights");
        if (PureLex && (valued || DegreeBound is not null || grading is not null || weights.Any(w => !w.IsZero)))
        {
            throw new InputException(
                "The order plex is classical: it takes the trivial valuation, and no weights, grading or degree bound."
            );
        }

        var rows = TieRows(algebra.Variables);
        bool startsWithDegree = rows?.StartsWithDegree(algebra.Variables) ?? tiebreak != Polynomials.Tiebreak.Lex;
        return new TermOrder(algebra, tiebreak)
        {
            Graded = grading is null && (!PureLex || startsWithDegree),
            Grading = grading,
            Tiers = [.. grading?.Degrees.Select(degree => (Integer)degree) ?? []],
            UsesValuation = valued,
            Weights = [.. weights.Select(w => w * (Max == true ? -ramification : ramification))],
            TieRows = rows,
        };
    }

    private Grading? GradingFor(Algebra algebra) =>
        Grading is null ? null
        : !algebra.IsCommutative
            ? throw new InputException("A Weyl algebra takes no grading. Its weights come first in its order.")
        : Grading.Count != algebra.Variables
            ? throw new InputException(
                $"There are {algebra.Variables} variables but {Grading.Count} degrees in the grading. Give one for each variable."
            )
        : Grading.Min() is < 1 and int least
            ? throw new InputException($"The grading must be positive, but a variable has degree {least}.")
        : Grading.Max() == 1 ? null
        : new([.. Grading]);

    private TieMatrix? TieRows(int variables) => TieOrder is null ? null : OrderText.Read(TieOrder, variables);

    private TermOrder WeylOrder(WeylAlgebra algebra, Tiebreak tiebreak, bool valued, int ramification)
    {
        int n = 2 * algebra.Pairs.Count;
        var w = OnePerVariable(
            Weights
                ?? [.. Enumerable.Range(0, n).Select(i => (Rational)(algebra.Pairs.Any(pair => pair.D == i) ? 2 : 1))],
            n,
            "weights"
        );
        if (!algebra.IsOrderedBy(w))
        {
            throw new InputException(
                "In a Weyl algebra every weight must be at least 0, and each weight of a dx must exceed every weight of an x."
            );
        }

        return Max == true || PureLex
            ? throw new InputException("The order on a Weyl algebra has neither the max convention nor plex.")
            : new TermOrder(algebra, tiebreak)
            {
                Graded = algebra.IsGraded,
                Tiers = Rational.ClearDenominators(w).Numerators,
                UsesValuation = valued,
                Weights = [.. OnePerVariable(Omega, n, "entries of omega").Select(weight => weight * -ramification)],
                TieRows = TieRows(n),
                TieVariables = n,
            };
    }

    private static IReadOnlyList<Rational> OnePerVariable(
        IReadOnlyList<Rational>? values,
        int variables,
        string what
    ) =>
        values is null ? new Rational[variables]
        : values.Count == variables ? values
        : throw new InputException(
            $"There are {variables} variables but {values.Count} {what}. Give one for each variable."
        );
}
