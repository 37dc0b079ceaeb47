using Tropical.Bases;
using Tropical.Numbers;
using Tropical.Polyhedra.Cones;
using Tropical.Polyhedra.Linear;
using Tropical.Polynomials;
using Tropical.Solutions;

namespace Tropical.Signs;

/// <summary>What is known of the positive zeros of an initial ideal. Each finding outranks those before it.</summary>
internal enum Finding
{
    None,

    /// <summary>The search was too large.</summary>
    Unknown,

    /// <summary>There is one, but none was shown to lift.</summary>
    Singular,

    /// <summary>One is smooth, or is isolated and of odd multiplicity. So it is the limit of a real point.</summary>
    Lifts,
}

/// <summary>
/// Searches for the positive zeros of an ideal over Q. The function Σ a·x − b·log x with positive a and b has a minimum
/// on each connected component of them. On an equidimensional variety, that is a critical or a singular point.
/// </summary>
internal sealed class PositiveZeros(ExactIdeal<Rational> whole)
{
    // Each level takes a singular locus or a smaller component. More levels decide more, and delay giving up.
    private const int MostLevels = 8;

    // All critical points of one function may be cusps, so a few functions are tried.
    private const int Functions = 2;

    private readonly Random random = new(0);

    private int Variables => whole.Variables;

    /// <param name="basis">A reduced basis of an ideal that has zeros in the torus.</param>
    public static Finding Of(ExactIdeal<Rational> basis)
    {
        var generators = basis.Ideal.Generators;
        if (generators.Any(HasOneSign))
        {
            return Finding.None;
        }

        // The absolute values of any zero of such binomials are a zero too, and binomials are smooth in the torus.
        if (generators.All(f => f.Length == 2))
        {
            return Finding.Lifts;
        }

        if (generators.All(f => f.Degree == 1))
        {
            return MeetsOrthant(generators, basis.Variables) ? Finding.Lifts : Finding.None;
        }

        if (RealZeros.Of(basis) is { } finite)
        {
            return finite.Real.Where(zero => zero.IsPositive)
                .Select(zero => zero.Multiplicity % 2 == 1 ? Finding.Lifts : Finding.Singular)
                .DefaultIfEmpty()
                .Max();
        }

        return new PositiveZeros(RealZeros.InTorus(basis)).ByCriticalPoints();
    }

    private static bool HasOneSign(Polynomial<Rational> f) => f.Coefficients.DistinctBy(c => c.Sign).Count() == 1;

    private static bool MeetsOrthant(IEnumerable<Polynomial<Rational>> linear, int variables)
    {
        Integer[] Row(Polynomial<Rational> f)
        {
            var row = new Rational[variables + 1];
            f.Terms.ToList().ForEach(term => row[term.Monomial.Exponents.IndexOf(1) + 1] = term.Coefficient);
            return Rational.ClearDenominators(row).Numerators;
        }

        var walls = Enumerable.Range(0, variables + 1).Select(i => Vectors.Unit(variables + 1, i));
        return !Vectors.Sum(variables + 1, new Cone(variables + 1, linear.Select(Row), walls).Rays).Contains(0);
    }

    private static int CountPositive(RealZeros zeros) => zeros.Real.Count(zero => zero.IsPositive);

    private Finding ByCriticalPoints()
    {
        var reduced = whole.For(Variables, whole.Ideal.Generators.Select(f => Squarefree.Part(f, whole.InImages)));
        var found = Among(reduced, 0, MostLevels);
        for (int tried = 1; tried < Functions && found == Finding.Singular; tried++)
        {
            found = Among(reduced, 0, MostLevels) == Finding.Lifts ? Finding.Lifts : found;
        }

        return found;
    }

    // The zeros of a larger ideal. At each of them the whole variety is known to have at least some dimension.
    private Finding Among(ExactIdeal<Rational> part, int known, int levels)
    {
        part = RealZeros.InTorus(part);
        var basis = part.Basis();
        if (basis.Elements.Exists(HasOneSign))
        {
            return Finding.None;
        }

        if (RealZeros.Of(part) is { } finite)
        {
            return OfWitnesses(part, CountPositive(finite), known);
        }

        if (levels == 0)
        {
            return Finding.Unknown;
        }

        int dimension = basis.Leads.Dimension;
        var (top, rest) = Split(part, basis);
        var found = Minors.Of([.. Minors.Jacobian(top.Ideal), Gradient()], Variables - dimension + 1, whole.Ideal)
            is { } critical
            ? Among(top.With(critical), Math.Max(known, dimension), levels - 1)
            : Finding.Unknown;
        return found == Finding.Lifts || rest is null
            ? found
            : (Finding)Math.Max((int)found, (int)Among(rest, known, levels - 1));
    }

    // A point is smooth if its tangent space is no larger than the dimension that is known there.
    private Finding OfWitnesses(ExactIdeal<Rational> finite, int count, int known) =>
        count == 0 ? Finding.None
        : Minors.Of([.. Minors.Jacobian(whole.Ideal)], Variables - known, whole.Ideal) is { } minors
        && CountPositive(RealZeros.Of(finite.With(minors))!) < count
            ? Finding.Lifts
        : Finding.Singular;

    // An equidimensional part of the largest dimension, and an ideal that holds all other zeros. Where the leading
    // coefficients over some independent variables do not vanish, the quotient is free over those.
    private (ExactIdeal<Rational> Top, ExactIdeal<Rational>? Others) Split(
        ExactIdeal<Rational> part,
        Basis<Rational> basis
    )
    {
        var (dimension, reduced) = (basis.Leads.Dimension, part.For(Variables, basis.Elements));
        if (Math.Min(part.Ideal.Generators.Count, basis.Elements.Count) == Variables - dimension)
        {
            return (basis.Elements.Count == Variables - dimension ? reduced : part, null);
        }

        int[] free = Independent(basis.Leads, dimension);
        int[] bound = [.. Enumerable.Range(0, Variables).Except(free)];
        int[] back = [.. Enumerable.Range(0, Variables).Select(i => Array.IndexOf([.. bound, .. free], i))];
        Polynomial<Rational> LeadingCoefficient(Polynomial<Rational> g)
        {
            int[] block = [.. Enumerable.Range(0, bound.Length), .. free.Select(_ => -1)];
            var lead = g.Lead.Renumbered(block);
            return g.Where((m, _) => m.Renumbered(block).Equals(lead)).WithoutContent().Renumbered(back);
        }

        var factors = InBlocks(
                part.For(Variables, basis.Elements.Select(g => g.Renumbered([.. bound, .. free]))),
                bound.Length
            )
            .Select(LeadingCoefficient)
            .Where(h => h.Length > 1)
            .Select(h => h.Monic(whole.Field))
            .DistinctBy(h => string.Join(' ', h.Terms))
            .ToList();
        if (factors.Count == 0)
        {
            return (reduced, null);
        }

        var product = factors.Aggregate(
            (f, g) => f.Times(whole.Field, part.Ideal.Algebra, g)
        );
        return (Saturated(reduced, product), reduced.With([product]));
    }

    // The variables that a largest set of standard monomials consists of.
    private static int[] Independent(Staircase leads, int dimension)
    {
        int[]? Extended(int[] chosen, int from) =>
            leads.Generators.Any(m => m.Renumbered(chosen).Degree == m.Degree) ? null
            : chosen.Length == dimension ? chosen
            : Enumerable.Range(from, leads.Variables - from)
                .Select(i => Extended([.. chosen, i], i + 1))
                .FirstOrDefault(found => found is not null);
        return Extended([], 0)!;
    }

    // The reduced basis for an order in which some first variables count before the others.
    private static List<Polynomial<Rational>> InBlocks(ExactIdeal<Rational> ideal, int first)
    {
        var blocks = ideal.Classical.WithTiebreak(
            $"{Options.ClassicalPrefix}degrevlex({first}),degrevlex({ideal.Variables - first})"
        );
        return Solver<Rational>.For(ideal.Ideal, blocks, ideal.Job).Convert(ideal.Basis()).Elements;
    }

    private ExactIdeal<Rational> Saturated(ExactIdeal<Rational> ideal, Polynomial<Rational> h)
    {
        int[] raised = [-1, .. Enumerable.Range(0, Variables)];
        var inverse = Polynomial<Rational>.Of(
            h.Renumbered(raised).Moved(m => m.TimesVariable(0)).Terms.Append((Monomial.One(Variables + 1), -1))
        );
        var larger = ideal.For(Variables + 1, ideal.Ideal.Generators.Select(f => f.Renumbered(raised)).Append(inverse));
        int[] lowered = [.. Enumerable.Range(1, Variables)];
        return ideal.For(Variables, InBlocks(larger, 1).Where(g => g.Lead[0] == 0).Select(g => g.Renumbered(lowered)));
    }

    // By the logarithms of the variables, as the Jacobian is.
    private Polynomial<Rational>[] Gradient() =>
        [
            .. Enumerable
                .Range(0, Variables)
                .Select(i => new Polynomial<Rational>(
                    [Monomial.Variable(Variables, i), Monomial.One(Variables)],
                    [random.Next(1, 30), -random.Next(1, 30)]
                )),
        ];
}
