using Tropical.Execution;
using Tropical.Fields;
using Tropical.Polynomials;
using Number = Tropical.Fields.Local<object?>;

namespace Tropical.LocalRoots;

/// <summary>A box that holds exactly one zero of a system. Distances are relative, and count π as 1.</summary>
/// <param name="Radius">No other zero agrees with this zero to more than so many digits.</param>
/// <param name="Agreement">The zero agrees with the starting point to so many digits.</param>
/// <param name="Digits">The fewest known digits of any coordinate.</param>
internal sealed record Enclosure(Number[]?[] Point, int Radius, int Agreement, int Digits);

/// <summary>Polynomials over K, and their derivatives by as many of the first variables.</summary>
internal sealed class Equations(IReadOnlyList<Polynomial<Number>> rows, Field<Number> numbers)
{
    public IReadOnlyList<Polynomial<Number>> Rows => rows;

    /// <summary>For each row f, the x_i·∂f/∂x_i.</summary>
    public Polynomial<Number>[][] Slopes { get; } =
        [.. rows.Select(f => Enumerable.Range(0, rows.Count).Select(i => Slope(f, i, numbers)).ToArray())];

    private static Polynomial<Number> Slope(Polynomial<Number> f, int i, Field<Number> numbers) =>
        Polynomial<Number>.Of(
            f.Terms.Where(t => t.Monomial[i] > 0)
                .Select(t => (t.Monomial, numbers.Multiply(t.Coefficient, numbers.FromInteger(t.Monomial[i]))))
        );
}

/// <summary>
/// Newton's method for a square system in the torus, with Hensel's lemma for its proof. Variables beyond the number of
/// equations are constants, and keep the digits that they start with.
///
/// At y·(1 + s) the system is F + J·s + Q(s), and row k of Q has at least twice the valuation of s, plus that of the
/// row's largest term. So where J⁻¹·Q(s) is smaller than s, the map s → −J⁻¹·(F + Q(s)) contracts to the one zero. All
/// is done in intervals, and so holds for every value of the coefficients' unknown digits.
/// </summary>
internal sealed class Hensel(Extension field, Equations equations)
{
    // Digits for a cheap first step. They suffice unless zeros cluster, and then the step is redone with all digits.
    private const int FirstDigits = 4;

    private readonly IReadOnlyList<Polynomial<Number>> system = equations.Rows;

    /// <summary>The zero near a point, or null if the lemma fails. It may have fewer digits than wanted.</summary>
    /// <param name="isClose">Whether most digits of the start are likely to be right already.</param>
    public Enclosure? From(Number[]?[] start, long wanted, bool isClose = false)
    {
        long most = (long)field.Ground.Capacity * field.Ramification;
        long few = Math.Min(most, FirstDigits * field.Ramification);
        if (
            !Array.TrueForAll(start, field.IsDecided)
            || ((isClose ? null : Step(start, few)) ?? Step(start, most)) is not { } first
        )
        {
            return null;
        }
        var best = first;
        for (bool isFull = false; best.Digits < wanted;)
        {
            long digits = isFull ? most : Math.Min(most, 2L * (best.Digits + best.Radius + field.Ramification));
            if (Step(best.Point, digits) is { } next && next.Digits > best.Digits && next.Agreement > first.Radius)
            {
                best = next;
            }
            else if (digits == most)
            {
                break;
            }
            else
            {
                isFull = true;
            }
        }
        return best with { Agreement = first.Agreement };
    }

    private Enclosure? Step(Number[]?[] start, long digits)
    {
        var y = start.Select(Number[]? (x, i) => field.Cut(i < system.Count ? field.Center(x) : x, digits)).ToArray();
        int[] valuations = Array.ConvertAll(y, field.Valuation);
        long[] sizes = [.. system.Select(f => SizeOf(f, valuations))];
        // Scale the equations so that their largest terms have about the same size, which gives the best pivots.
        int[] shifts = Array.ConvertAll(sizes, size => checked((int)(size / field.Ramification)));
        var at = new Substitution(field, y);
        Number[]? Scaled(Polynomial<Number> f, int k) =>
            at.Into(f) is { } value ? Array.ConvertAll(value, c => Ground.Shifted(c, -shifts[k])) : null;
        if (
            Inverse([.. equations.Slopes.Select((row, k) => Array.ConvertAll(row, f => Scaled(f, k)))])
            is not { } inverse
        )
        {
            return null;
        }
        var residuals = system.Select(Scaled).ToList();
        var steps = Array.ConvertAll(inverse, row => row.Zip(residuals, field.Multiply).Aggregate(field.Add));
        long[] losses = Array.ConvertAll(inverse, row =>
            row.Select((c, k) => -field.Valuation(c) - (sizes[k] % field.Ramification)).Max()
        );
        int radius = (int)Math.Max(0, losses.Max());
        int agreement = steps.Min(field.Valuation);
        if (agreement <= radius)
        {
            return null;
        }
        Number[]?[] point =
        [
            .. y.Select(
                (x, i) =>
                    i >= system.Count ? start[i] : field.Multiply(
                        x,
                        field.Blurred(
                            field.Subtract(field.One, steps[i]),
                            Math.Min(digits, (2L * agreement) - losses[i])
                        )
                    )
            ),
        ];
        return new(point, radius, agreement, point.Min(field.Digits));
    }

    // The least valuation of a term.
    private long SizeOf(Polynomial<Number> f, int[] valuations)
    {
        long least = long.MaxValue;
        for (int j = 0; j < f.Length; j++)
        {
            long size = (long)f.Coefficients[j].Order * field.Ramification;
            for (int i = 0; i < valuations.Length; i++)
            {
                size += (long)valuations[i] * f.Monomials[j][i];
            }
            least = Math.Min(least, size);
        }
        return least;
    }

    private Number[]?[][]? Inverse(Number[]?[][] jacobian)
    {
        int[] all = [.. Enumerable.Range(0, jacobian.Length)];
        try
        {
            return field.Ground.Coordinates(
                field,
                jacobian,
                Array.ConvertAll(all, k => Array.ConvertAll(all, i => i == k ? field.One : null))
            );
        }
        catch (PrecisionException)
        {
            return null;
        }
    }
}
