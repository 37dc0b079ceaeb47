using Tropical.Execution;
using Tropical.Fields;
using Tropical.Numbers;
using Tropical.Polyhedra.Hypersurfaces;
using Tropical.Polyhedra.Linear;
using Tropical.Polynomials;
using Number = Tropical.Fields.Local<object?>;

namespace Tropical.LocalRoots;

/// <summary>An element, and a field that it generates.</summary>
internal sealed record Root(Extension Field, Number[]? Value);

/// <param name="Digits">Of each root, counted in K's uniformizer.</param>
/// <param name="Extensions">Whether roots outside K are wanted too.</param>
internal sealed record RootsWanted(int Digits, bool Extensions)
{
    /// <summary>If given, roots of other valuations may be left out. K's uniformizer counts as 1.</summary>
    public Rational? Valuation { get; init; }
}

/// <summary>The residue field of K, with the first digit of a number, and a lift of a digit.</summary>
internal sealed record ResidueDigits<T>(CoefficientField<T> Field, Func<Number, T> First, Func<T, Number> Lift);

/// <summary>
/// The roots of a separable polynomial F over K, by the higher Newton polygons of MacLane and Ore. They serve for wild
/// ramification too.
///
/// A cluster is the roots at which an irreducible key polynomial φ is small. Write F in powers of φ. The sides of the
/// coefficients' Newton polygon, and the factors of each side's residual polynomial, split the cluster, and each gives
/// a closer key. A cluster with as many roots as φ is one class of conjugates, and Hensel's lemma finishes it.
/// </summary>
internal sealed class MacLane<T>(Ground ground, ResidueDigits<T> digits, Number[] polynomial)
{
    // Bounds Newton's steps on a key. Higher allows for slower convergence, and delays a needed rise in precision.
    private const long Patience = 64;

    private UnivariateRing<Number> Ring => ground.Ring;

    public List<Root> Roots(RootsWanted wanted)
    {
        List<Cluster> classes = [];
        var pending = new Stack<Cluster>([
            new([default, ground.Numbers.One], Frame.First(ground), null, polynomial.Length - 1),
        ]);
        while (pending.TryPop(out var cluster))
        {
            ground.Job.Poll();
            if (cluster.Size == 1)
            {
                classes.Add(cluster);
                continue;
            }
            Parts(cluster, wanted).ToList().ForEach(pending.Push);
        }
        classes = [.. classes.OrderByDescending(cluster => cluster.Key.Length)];
        var roots = new Root[classes.Count];
        ground.Job.For(roots.Length, 100.0 * polynomial.Length * classes.Sum(c => c.Frame.Field.Cost), (i, _) =>
            roots[i] = RootIn(classes[i], wanted.Digits)
        );
        return [.. roots];
    }

    private static bool Holds(Cluster cluster, Root root) =>
        cluster.Depth is not { } depth
        || root.Field.Valuation(root.Field.ValueOf(cluster.Key, root.Value)) > depth * root.Field.Ramification;

    // Writes F as a polynomial in φ, and returns the values at α of its first coefficients.
    private List<Number[]?> Expansion(Number[] key, Frame frame, int count)
    {
        List<Number[]?> values = [];
        for (var rest = polynomial; values.Count < count;)
        {
            (rest, var coefficient) = Ring.DivRem(rest, key);
            values.Add(frame.Field.ValueOf(coefficient, frame.Alpha));
        }
        return values;
    }

    private IEnumerable<Cluster> Parts(Cluster cluster, RootsWanted wanted)
    {
        var field = cluster.Frame.Field;
        var values = Expansion(cluster.Key, cluster.Frame, cluster.Size + 1);
        var heights = values.ConvertAll(field.Valuation);
        var residues = new ExtensionField<T>(digits.Field, Array.ConvertAll(field.Unramified, c => DigitOf(c, 0)));
        var (rest, depth) = (cluster.Size, cluster.Depth);
        var sides = NewtonPolygon.Sides([.. heights.Select((height, i) => (i, (Integer)height))]);
        foreach (var (left, right, slope) in sides.TakeWhile(side => side.Right > 1))
        {
            var (h, e) = ((int)(long)slope.Numerator, (int)(long)slope.Denominator);
            var residual = Enumerable
                .Range(0, ((right - left) / e) + 1)
                .Select(j =>
                    heights[left + (j * e)] == heights[left] - (j * h)
                        ? FirstDigit(field, residues, values[left + (j * e)])
                        : null
                )
                .ToArray();
            bool isWanted =
                (wanted.Extensions || e == 1) && (cluster.Depth is not null || (wanted.Valuation ?? slope) == slope);
            foreach (var (factor, multiplicity) in isWanted ? FactorsOf(residues, residual) : [])
            {
                if (wanted.Extensions || factor.Length == 2)
                {
                    yield return Closer(cluster, residues, factor, h, e) with
                    {
                        Size = multiplicity,
                    };
                }
            }
            (rest, depth) = (left, slope / field.Ramification);
        }
        // A last single class keeps the key. Its side of the polygon may be vertical, since φ may divide F.
        if (rest == 1)
        {
            yield return cluster with
            {
                Depth = depth,
                Size = 1,
            };
        }
    }

    private List<(T[]?[] Factor, int Multiplicity)> FactorsOf(ExtensionField<T> residues, T[]?[] residual) =>
        residues.Degree > 1
            ? Factors.Of(residues, residual)
            : Factors
                .Of(digits.Field, Array.ConvertAll(residual, c => residues.Padded(c)[0]))
                .ConvertAll(found =>
                    (Array.ConvertAll(found.Factor, c => residues.Ring.Trim([c])), found.Multiplicity)
                );

    // The smaller cluster of the roots at which φ^e/π^h reduces to a root of the factor.
    private Cluster Closer(Cluster cluster, ExtensionField<T> residues, T[]?[] factor, int h, int e)
    {
        var (frame, field, f) = (cluster.Frame, cluster.Frame.Field, factor.Length - 1);
        var power = Power(cluster.Key, e);
        // Lifts a residual polynomial to a polynomial in φ^e/π^h, times π^shift.
        Number[] Lifted(T[]?[] residual, long shift) =>
            frame
                .Polynomials([
                    .. residual.Select(
                        (c, j) =>
                            c is null
                                ? null
                                : field.Multiply(
                                    field.Padded(Array.ConvertAll(c, d => digits.Lift(d))),
                                    field.Power(field.Pi, shift - ((long)h * j))
                                )
                    ),
                ])
                .Reverse()
                .Aggregate((sum, c) => Ring.Add(Ring.Multiply(sum, power), c))!;
        var key = Ring.Add(Power(power, f), Lifted(factor[..f], (long)h * f))!;
        var closer = new Cluster(key, frame, Rational.Of((long)h * f, field.Ramification), 0);
        if (e * f == 1)
        {
            return closer;
        }
        var (unit, minimal) = f == 1 ? (null, null) : ((T[]?[]?, T[]?))PrimitiveElement.Of(residues, factor);
        long b = e == 1 ? 0 : (long)((Integer)h % e).InverseModulo(e);
        var uniformizer = Ring.Multiply(Power(cluster.Key, (int)b), Lifted([residues.One], (1 - (b * h)) / e))!;
        frame = unit is null
            ? Frame.Of(ground, key, field.Unramified, frame.Unit, uniformizer)
            : Frame.Of(ground, key, Array.ConvertAll(minimal!, d => digits.Lift(d)), Lifted(unit, 0), uniformizer);
        return Holds(closer, new(frame.Field, frame.Alpha))
            ? closer with
            {
                Frame = frame,
            }
            : throw new PrecisionException("A cluster's field is not decided.");
    }

    // Newton's method on φ brings α so close to the root that their fields agree, and Hensel's lemma applies.
    private Root RootIn(Cluster cluster, int wanted)
    {
        var (key, frame) = (cluster.Key, cluster.Frame);
        Polynomial<Number>[] system = [Substitution.InOneVariable(polynomial)];
        for (long gained = 1; gained < Patience * ground.Capacity * frame.Field.Degree; gained *= 2)
        {
            var (field, start) = frame.Shortened();
            long needed = (long)wanted * field.Ramification;
            if (
                new Hensel(field, system).From([start], needed) is { } found
                && Holds(cluster, new(field, found.Point[0]))
            )
            {
                return found.Digits >= needed
                    ? new(field, found.Point[0])
                    : throw new PrecisionException("A root lacks digits.");
            }
            var values = Expansion(key, frame, 2);
            var correction = frame.Field.IsDecided(values[0])
                ? frame.Polynomials([frame.Field.Divide(values[0], values[1])])[0]
                : null;
            key = Array.ConvertAll(Ring.Add(key, correction)!, ground.Center);
            frame = frame.For(key);
        }
        throw new PrecisionException("A root is not separated from the others.");
    }

    private Number[] Power(Number[] a, int exponent) =>
        Enumerable.Repeat(a, exponent).Aggregate(Ring.One, (product, b) => Ring.Multiply(product, b)!);

    // A number's digit at the given power of K's uniformizer. The number must have no lower digit.
    private T DigitOf(Number a, int order) =>
        a.IsZero || a.Order > order ? default!
        : a.Digits > 0 ? digits.First(a)
        : throw new PrecisionException("A residual polynomial is not decided.");

    // The residue of a/π^v, where v is the valuation of a.
    private T[]? FirstDigit(Extension field, ExtensionField<T> residues, Number[]? a)
    {
        T[]? Digit(Number[] element, int j, int order) =>
            residues.Ring.Trim([
                .. element.Skip(j * field.ResidueDegree).Take(field.ResidueDegree).Select(c => DigitOf(c, order)),
            ]);
        int order = (int)(long)Rational.Of(field.Valuation(a), field.Ramification).Floor();
        var digit = Digit(a!, field.Valuation(a) - (order * field.Ramification), order);
        return residues.Multiply(digit, residues.Power(Digit(field.EisensteinPower, 0, 1), -order));
    }

    /// <summary>The roots at which the key's valuation exceeds Depth. They number Size times its degree.</summary>
    private sealed record Cluster(Number[] Key, Frame Frame, Rational? Depth, int Size);
}
