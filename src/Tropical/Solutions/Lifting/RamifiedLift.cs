using Tropical.Execution;
using Tropical.Fields;
using Tropical.LocalRoots;
using Tropical.Numbers;
using Tropical.Polynomials;
using Number = Tropical.Fields.Local<object?>;

namespace Tropical.Solutions;

/// <summary>
/// One smooth point of a complete intersection, whose valuations w have the common denominator e. With π^e a
/// uniformizer of K, put x = π^(e·w)·y. Some y are fixed at digits, and a simple zero of the initial forms gives the
/// first digits of the others. Hensel's lemma lifts it. So the field is known in advance, however wild its
/// ramification.
/// </summary>
/// <param name="rows">Generators, exact or not, fewer than the variables. The request has their centres.</param>
internal sealed class RamifiedLift<T>(SolveRequest<T> request, IReadOnlyList<Polynomial<Ball<T>?>> rows)
{
    // So many choices of variables and digits are tried. More reach more points, and delay a slice for the others.
    private const int Choices = 12;

    private readonly Rational[] point = request.Point!;

    // Only the solution that is returned depends on these choices.
    private readonly Random random = new(0);

    private int Variables => request.Variables;

    /// <summary>Null if no choice gives a simple zero.</summary>
    /// <param name="digits">In K's uniformizer. Inexact rows may give fewer.</param>
    public LocalPoint<T>? Try(int digits)
    {
        var common = CommonDenominator(Enumerable.Range(0, Variables));
        if (common > Limits.Root)
        {
            throw new LimitException(
                $"The point has the denominator {common}, and the limit is {Limits.Root}. Choose a simpler point "
                    + "of its cell."
            );
        }

        var ground = Ground<T>.To(request.Complete, digits + 1, request.Job);
        var forms =
            rows.Select(f => InitialForm(f, ground)).ToList();
        for (int choice = 0; choice < Choices && !forms.Contains(null); choice++)
        {
            // The fixed variables come last, and at first they are those with the largest denominators.
            int[] order =
            [
                .. Enumerable.Range(0, Variables).OrderBy(i => choice == 0 ? point[i].Denominator : random.Next()),
            ];
            T[] constants =
            [
                .. order[rows.Count..].Select(_ => request.Field.FromInteger(1 + random.Next(1 + choice))),
            ];

            // The solution must generate its field. It does if the fixed variables give π, or if there is no other
            // step.
            var starts = Zeros(forms!, order, constants)
                .Where(start => start.Degree == 1 || CommonDenominator(order[rows.Count..]) == common);
            var lifts = starts.Select(start => Lifted(start, order, constants, (int)(long)common, ground, digits));
            if (lifts.FirstOrDefault(lift => lift is not null) is { } found)
            {
                return found;
            }
        }
        return null;
    }

    private Integer CommonDenominator(IEnumerable<int> variables) =>
        variables.Aggregate((Integer)1, (common, i) => Integer.Lcm(common, point[i].Denominator));

    // With the first digit of each coefficient, as a unit. Null if the digits do not decide it.
    private Polynomial<T>? InitialForm(Polynomial<Ball<T>?> f, Ground<T> ground)
    {
        Rational CostOf(Monomial m, Ball<T>? c) =>
            point.Select((w, i) => w * m[i]).Aggregate((Rational)request.Complete.Balls.Valuation(c), (a, b) => a + b);
        var least = f.Terms.Min(term => CostOf(term.Monomial, term.Coefficient));
        var form = f.Where((m, c) => CostOf(m, c) == least).Map(ground.Enter);
        return Array.TrueForAll(form.Coefficients, c => c.Digits > 0)
            ? form.Map(c => ground.Truncation(new(c.Unit, 0, 1)))
            : null;
    }

    // The unramified zeros of valuation 0 with these last coordinates, by degree.
    private IEnumerable<LocalPoint<T>> Zeros(List<Polynomial<T>> forms, int[] order, T[] constants)
    {
        var field = request.Field;
        var slice = order[rows.Count..]
            .Zip(constants, (i, c) =>
                new Polynomial<T>(
                    [Monomial.Variable(Variables, i), Monomial.One(Variables)],
                    [field.One, field.Negate(c)]
                ).WithoutZeros(field)
            );
        var wanted = new SolveOptions
        {
            Digits = 1,
            Extensions = true,
            InTorus = true,
            Point = new Rational[Variables],
        };
        try
        {
            return new EliminationRoute<T>(
                request.For(Variables, forms.Concat(slice)) with
                {
                    Wanted = wanted,
                    Steps = [],
                }
            )
                .Solve()
                .Where(zero =>
                    zero.Multiplicity == 1 && zero.Degree == zero.ResidueDegree && zero.Complete == request.Complete
                )
                .OrderBy(zero => zero.Degree);
        }
        catch (InputException)
        {
            // The slice is not finite.
            return [];
        }
    }

    private LocalPoint<T>? Lifted(LocalPoint<T> start, int[] order, T[] constants, int e, Ground<T> ground, int digits)
    {
        var (unramified, units) = start.In(ground);
        int f = unramified.Degree;
        var field = new Extension(ground, unramified.Unramified, [ground.Uniformizer, .. new Number[(e * f) - 1]]);
        Number[]? ValueOf(int i, int place)
        {
            Number[] unit = place < rows.Count ? units[i]! : [ground.Expand(constants[place - rows.Count])];
            var whole = point[i].Floor();
            int power = (int)(long)((point[i] - whole) * e).Numerator;
            return field.Padded([
                .. new Number[power * f],
                .. unit.Select(c => Ground.Shifted(c, checked((int)(long)whole))),
            ]);
        }

        var system = rows.Select(row => row.Renumbered(order).Map(ground.Enter)).ToList();
        long wanted = (long)digits * e;
        var box = request.Job.Phase("hensel", () =>
            new Hensel(field, new(system, ground.Numbers)).From([.. order.Select(ValueOf)], wanted)
        );

        // Only a zero that is simple in its first digits is sure to generate the field, and to lose no digit.
        return box is { Radius: 0 }
            ? LocalPoint<T>.Of(
                ground,
                field,
                [.. Enumerable.Range(0, Variables).Select(i => field.Cut(box.Point[Array.IndexOf(order, i)], wanted))]
            )
            : null;
    }
}
