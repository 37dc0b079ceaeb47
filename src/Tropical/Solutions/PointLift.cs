using Tropical.Execution;
using Tropical.Fields;
using Tropical.Geometry;
using Tropical.Polyhedra;
using Tropical.Polynomials;
using Tropical.Solving;
using Tropical.Varieties;

namespace Tropical.Solutions;

/// <summary>
/// One solution with given valuations, for an ideal of any dimension (Jensen, Markwig and Markwig). One variable after
/// another is fixed at a value of its valuation, wherever the point stays on the variety, until the solutions are few.
///
/// A fractional valuation needs a root of the uniformizer, and a small residue field may lack a good first digit. So a
/// variable is fixed by an equation, whose degree grows from round to round.
///
/// A simple solution of a square system is a smooth point, so a slice with one-digit values is tried first. Such a slice
/// may touch or contain a component. A general one, with random later digits, meets each with its own multiplicity.
/// </summary>
/// <param name="options">Their weights are the point, in the min convention.</param>
internal sealed class PointLift<T, TExact>(
    Ideal<T> ideal,
    Options options,
    Func<Ideal<T>, SolveChoice<TExact>> solverOf,
    Job job
)
{
    private const int Rounds = 12;

    // More bits make a general slice less likely to be special, and the solution's coefficients longer.
    private const int GeneralBits = 12;

    // Only the solution that is returned depends on these choices.
    private readonly Random random = new(0);

    private CoefficientField<T> Field => ideal.Domain.Field;

    private int Variables => ideal.Algebra.Variables;

    public LocalPoint<TExact> Find()
    {
        if ((Decided(ideal) ?? throw Undecided()) is false)
        {
            throw new InputException(
                "The point is not on the tropical variety, so no solution has these valuations. in_tropical_variety with witness=True says why, and tropical_variety lists the points that lift."
            );
        }
        return InSquareSlice(isGeneral: false)
            ?? (Field.KnowsZero ? InSeparableSlice() : InSquareSlice(isGeneral: true))
            ?? throw Undecided();
    }

    private static PrecisionException Undecided() =>
        new(
            "The digits decide no solution with these valuations. That needs a smooth point, and only as many equations as the codimension. Leave out the redundant ones, or give more digits or exact coefficients."
        );

    private static Ideal<T> With(Ideal<T> part, Polynomial<T> more) =>
        new(part.Domain, part.Algebra, part.Generators.Append(more));

    private LocalPoint<TExact>? InSquareSlice(bool isGeneral)
    {
        var cut = Slices(first: 0, isGeneral, Variables).FirstOrDefault(slice => slice.Generators.Count >= Variables);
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

    // In characteristic p, a component may be inseparable over some coordinates. That multiplies its count by p.
    private LocalPoint<TExact> InSeparableSlice()
    {
        var best = InGeneralSlice(first: 0);
        for (int first = 1; first < Variables && Field.IsZero(Field.FromInteger(best.Solution.Multiplicity)); first++)
        {
            best = InGeneralSlice(first) is var other && other.Solution.Multiplicity < best.Solution.Multiplicity ? other : best;
        }
        job.Outcome = best.Outcome;
        return best.Solution;
    }

    private (LocalPoint<TExact> Solution, IOutcome? Outcome) InGeneralSlice(int first)
    {
        foreach (var (round, cut) in Slices(first, isGeneral: true, int.MaxValue).Index())
        {
            var solutions = Solutions(cut) ?? (round >= Rounds / 2 ? BesideLargerComponents(cut) : null);
            if (solutions?.MinBy(solution => solution.Degree) is { } found)
            {
                return (found, job.Outcome);
            }
        }
        throw new UnluckyException("no slice through the point was finite");
    }

    // The slice after each round. Variables are tried in turn from the first, until it has so many equations.
    private IEnumerable<Ideal<T>> Slices(int first, bool isGeneral, int mostEquations)
    {
        var (cut, free) = (ideal, Enumerable.Range(first, Variables).Select(i => i % Variables).ToList());
        for (int round = 0; round < Rounds; round++)
        {
            foreach (int variable in free.ToList().TakeWhile(_ => cut.Generators.Count < mostEquations))
            {
                if (With(cut, Equation(variable, round, isGeneral)) is var smaller && Decided(smaller) is true)
                {
                    cut = smaller;
                    free.Remove(variable);
                }
            }
            yield return cut;
        }
    }

    private bool Holds(Ideal<T> part) =>
        PointMembership.ByPolyhedra(part, options, job)
        ?? (new InitialIdeal<T>(part, options, job).FindMonomial() is null);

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

    // A polynomial in x^e/π^h, where h/e is the valuation, with units at both ends.
    private Polynomial<T> Equation(int variable, int round, bool isGeneral)
    {
        var valued = ideal.Domain.With(options.Valuation);
        var (w, degree, pi) = (options.Weights![variable] * valued.Ramification, 1 + (round / 3), valued.Uniformizer!);
        bool IsUnit(T c) => !Field.IsZero(c) && valued.CreateEvaluator(job).Field.Valuation(c) == 0;
        T Coefficient(int k)
        {
            T digit = Field.FromInteger(k == degree ? 1 : -random.Next(4 + (4 * round)));
            digit = k == 0 && !IsUnit(digit) ? Field.Subtract(digit, Field.One) : digit;
            digit = k < degree && isGeneral ? Field.MultiplyAdd(digit, pi, Field.RandomDigits(random, pi, GeneralBits)) : digit;
            return Field.Multiply(digit, Field.Power(pi, w.Numerator * (degree - k)));
        }
        (Monomial, T) Term(int power, T c) => (Monomial.Variable(Variables, variable, power), c);
        int e = Limits.CheckDegree((long)w.Denominator);
        var terms = Enumerable.Range(0, degree + 1).Select(k => Term(checked(k * e), Coefficient(k))).ToList();
        if (isGeneral && Field.IsZero(Field.FromInteger(e)))
        {
            // A linear term above the Newton polygon keeps the roots' valuation, and makes them simple.
            terms.Add(Term(1, Field.Power(pi, (w * ((degree * e) - 1)).Floor() + 1)));
        }
        return Polynomial<T>.Of(terms).WithoutZeros(Field);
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

    // Components that miss the point may stay large. Powers of equations that vanish on the smaller ones take them away,
    // and by Nakayama's lemma keep the multiplicities once higher powers change nothing.
    private List<LocalPoint<TExact>>? BesideLargerComponents(Ideal<T> cut)
    {
        static int? Length(List<LocalPoint<TExact>>? solutions) => solutions?.Sum(p => p.Degree * p.Multiplicity);
        var torus = new ComplexRequest<T>(cut, options with { Weights = null }, job).Torus;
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
