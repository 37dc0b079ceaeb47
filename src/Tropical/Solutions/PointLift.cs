using Tropical.Bases;
using Tropical.Execution;
using Tropical.Fields;
using Tropical.Geometry;
using Tropical.LocalRoots;
using Tropical.Numbers;
using Tropical.Polyhedra.Linear;
using Tropical.Polynomials;
using Tropical.Varieties;

namespace Tropical.Solutions;

/// <summary>
/// One solution with given valuations, for an ideal of any dimension (Jensen, Markwig and Markwig). One variable after
/// another is fixed at a value of its valuation, wherever the point stays on the variety, until the solutions are few.
///
/// A fractional valuation needs a root of the uniformizer, and a small residue field may lack a good first digit. A
/// <see cref="RamifiedLift{T}"/> serves most smooth points with a denominator. Otherwise a variable is fixed by an
/// equation, whose degree grows from round to round.
///
/// A simple solution of a square system is a smooth point, so a slice with one-digit values is tried first. Such a
/// slice may touch or contain a component. A general one, with random later digits, meets each with its own
/// multiplicity.
/// </summary>
/// <param name="options">Their weights are the point, in the min convention.</param>
internal sealed class PointLift<T, TExact>(
    Ideal<T> ideal,
    Options options,
    Func<Ideal<T>, SolveChoice<TExact>> solverOf,
    Job job
)
{
    // Every third round raises the degree of the equations. More reach larger residue fields, at a growing cost.
    private const int Rounds = 12;

    // More bits make a general slice less likely to be special, and the solution's coefficients longer.
    private const int GeneralBits = 12;

    // Only the solution that is returned depends on these choices.
    private readonly Random random = new(0);

    private enum Slicing
    {
        /// <summary>Each value has one digit.</summary>
        Plain,

        /// <summary>Each value has random later digits.</summary>
        General,

        /// <summary>
        /// Each equation also has random linear terms in all variables, above its initial form (Bertini).
        /// </summary>
        Separable,
    }

    private CoefficientField<T> Field => ideal.Domain.Field;

    private int Variables => ideal.Algebra.Variables;

    public LocalPoint<TExact> Find()
    {
        if ((Decided(ideal) ?? throw Undecided()) is false)
        {
            throw new InputException(
                "The point is not on the tropical variety, so no solution has these valuations. "
                    + "in_tropical_variety with witness=True says why, and tropical_variety lists the points that "
                    + "lift."
            );
        }
        return solverOf(ideal).RamifiedSolution()
            ?? InSquareSlice(Slicing.Plain)
            ?? (Field.KnowsZero ? InSeparableSlice() : InSquareSlice(Slicing.General))
            ?? throw Undecided();
    }

    private static PrecisionException Undecided() =>
        new(
            "The digits decide no solution with these valuations. That needs a smooth point, and only as many "
                + "equations as the codimension. Leave out the redundant ones, or give more digits or exact "
                + "coefficients."
        );

    private static Ideal<T> With(Ideal<T> part, Polynomial<T> more) =>
        new(part.Domain, part.Algebra, part.Generators.Append(more));

    private LocalPoint<TExact>? InSquareSlice(Slicing kind)
    {
        var cut = Slices(kind, Variables).FirstOrDefault(slice => slice.Generators.Count >= Variables);
        try
        {
            return (cut is null ? null : Solutions(cut))
                ?.Where(solution => cut == ideal || solution.Multiplicity == 1)
                .MinBy(solution => solution.Degree);
        }
        catch (PrecisionException)
        {
            return null;
        }
    }

    // In characteristic p, a component may be inseparable over the fixed coordinates. That multiplies its count by p.
    private LocalPoint<TExact> InSeparableSlice() =>
        InSlice(Slicing.General) is var found && Field.IsZero(Field.FromInteger(found.Multiplicity))
            ? InSlice(Slicing.Separable)
            : found;

    private LocalPoint<TExact> InSlice(Slicing kind)
    {
        foreach (var (round, cut) in Slices(kind, int.MaxValue).Index())
        {
            var solutions = Solutions(cut) ?? (round >= Rounds / 2 ? BesideLargerComponents(cut) : null);
            if (solutions?.MinBy(solution => solution.Degree) is { } found)
            {
                return found;
            }
        }
        throw new UnluckyException("no slice through the point was finite");
    }

    // The slice after each round. Variables are tried in turn, until it has so many equations.
    private IEnumerable<Ideal<T>> Slices(Slicing kind, int mostEquations)
    {
        var (cut, free) = (ideal, Enumerable.Range(0, Variables).ToList());
        for (int round = 0; round < Rounds; round++)
        {
            foreach (int variable in free.ToList().TakeWhile(_ => cut.Generators.Count < mostEquations))
            {
                if (With(cut, Equation(variable, round, kind)) is var smaller && Decided(smaller) is true)
                {
                    cut = smaller;
                    free.Remove(variable);
                }
            }
            yield return cut;
        }
    }

    private bool Holds(Ideal<T> part) => PointMembership.Holds(part, options, job);

    // Whether the point is on its variety, or null if the digits do not say.
    private bool? Decided(Ideal<T> part)
    {
        try
        {
            return Holds(part);
        }
        catch (PrecisionException)
        {
            return null;
        }
    }

    // Its initial form is a polynomial in x^e/π^h, where h/e is the valuation, with units at both ends.
    private Polynomial<T> Equation(int variable, int round, Slicing kind)
    {
        var valued = ideal.Domain.With(options.Valuation);
        var point = options.Weights!.Select(weight => weight * valued.Ramification).ToArray();
        var (w, degree, pi) = (point[variable], 1 + (round / 3), valued.Uniformizer!);
        bool IsUnit(T c) => !Field.IsZero(c) && valued.CreateEvaluator(job).Field.Valuation(c) == 0;
        T LaterDigits() => Field.Multiply(pi, Field.RandomDigits(random, pi, GeneralBits));
        var sum = new TermSum<T>(Field);
        void Add(int i, int exponent, T digits, Integer power) =>
            sum.Add(Monomial.Variable(Variables, i, exponent), Field.Multiply(digits, Field.Power(pi, power)));
        for (int k = 0, e = Limits.CheckDegree((long)w.Denominator); k <= degree; k++)
        {
            T digit = Field.FromInteger(k == degree ? 1 : -random.Next(4 + (4 * round)));
            digit = k == 0 && !IsUnit(digit) ? Field.Subtract(digit, Field.One) : digit;
            digit = k == 0 && kind != Slicing.Plain ? Field.Add(digit, LaterDigits()) : digit;
            Add(variable, checked(k * e), digit, w.Numerator * (degree - k));
        }
        for (int i = 0; i < Variables && kind == Slicing.Separable; i++)
        {
            Add(i, 1, LaterDigits(), ((w.Numerator * degree) - point[i]).Floor());
        }
        return sum.ToPolynomial();
    }

    // Null if they are infinitely many.
    private List<LocalPoint<TExact>>? Solutions(Ideal<T> cut)
    {
        try
        {
            return solverOf(cut).Solve();
        }
        catch (InputException)
        {
            return null;
        }
    }

    // Components that miss the point may stay large. Powers of equations that vanish on the smaller ones take them
    // away, and by Nakayama's lemma keep the multiplicities once higher powers change nothing.
    private List<LocalPoint<TExact>>? BesideLargerComponents(Ideal<T> cut)
    {
        static int? Length(List<LocalPoint<TExact>>? solutions) => solutions?.Sum(p => p.Degree * p.Multiplicity);
        var torus = new ComplexRequest<T>(cut, options with { Weights = null }, job).Facts.Torus;
        List<LocalPoint<TExact>>? before = null;
        for (int squarings = 0; torus.SmallerComponents(squarings) is { } smaller; squarings++)
        {
            var affine = new Ideal<T>(
                cut.Domain,
                cut.Algebra,
                smaller.Generators.Select(f => cut.IsHomogeneous ? f : f.Dehomogenized())
            );
            var found = Holds(affine) ? Solutions(affine) ?? BesideLargerComponents(affine) : null;
            if (Length(found) == Length(before))
            {
                return found;
            }
            before = found;
        }
        return null;
    }
}
