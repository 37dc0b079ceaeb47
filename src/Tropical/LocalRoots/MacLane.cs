using Tropical.Execution;
using Tropical.Fields;
using Tropical.Numbers;
using Tropical.Polyhedra.Hypersurfaces;
using Tropical.Polyhedra.Linear;
using Number = Tropical.Fields.Local<object?>;

namespace Tropical.LocalRoots;

/// <summary>An element, and a field that it generates.</summary>
internal sealed record Root(Extension Field, Number[]? Value);

/// <param name="Digits">Of each root, counted in K's uniformizer.</param>
/// <param name="Extensions">Whether roots outside K are wanted too.</param>
internal sealed record RootsWanted(int Digits, bool Extensions)
{
    /// <summary>So many more digits are sought, as far as the working precision gives them.</summary>
    public int Spare { get; init; }

    /// <summary>If given, roots of other valuations may be left out. K's uniformizer counts as 1.</summary>
    public Rational? Valuation { get; init; }
}

/// <summary>The residue field of K, with the first digit of a number, and a lift of a digit.</summary>
internal sealed record ResidueDigits<T>(CoefficientField<T> Field, Func<Number, T> First, Func<T, Number> Lift)
{
    /// <summary>A number's digit at the given power of K's uniformizer. The number must have no lower digit.</summary>
    public T At(Number a, int order) =>
        a.IsZero || a.Order > order ? default!
        : a.Digits > 0 ? First(a)
        : throw new PrecisionException("A residue is not decided.");
}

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

    private readonly Equations equation = new([Substitution.InOneVariable(polynomial)], ground.Numbers);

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
            roots[i] = RootIn(classes[i], wanted)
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
        var residues = new ExtensionField<T>(digits.Field, Array.ConvertAll(field.Unramified, c => digits.At(c, 0)));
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
            foreach (var (factor, multiplicity) in isWanted ? FactorsOf(residues, residual, !wanted.Extensions) : [])
            {
                yield return Closer(cluster, residues, factor, h, e) with
                {
                    Size = multiplicity,
                };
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

    private List<(T[]?[] Factor, int Multiplicity)> FactorsOf(
        ExtensionField<T> residues,
        T[]?[] residual,
        bool linearOnly
    ) =>
        residues.Degree > 1
            ? Factors.Of(residues, residual, linearOnly)
            : Factors
                .Of(digits.Field, Array.ConvertAll(residual, c => residues.Padded(c)[0]), linearOnly)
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

    // Hensel's lemma applies once α is so close to the root that their fields agree. Where the first digit shows that,
    // as it mostly does in a tame field, its own steps are the cheaper way to the other digits.
    private Root RootIn(Cluster cluster, RootsWanted wanted)
    {
        Root? Accepted(Root? root) =>
            root is null || !Holds(cluster, root) ? null
            : root.Field.Digits(root.Value) >= (long)wanted.Digits * root.Field.Ramification ? root
            : throw new PrecisionException("A root lacks digits.");
        Root? From(Frame frame, bool isClose)
        {
            var (field, start) = frame.Shortened();
            var box = new Hensel(field, equation).From([start], ((long)wanted.Digits + wanted.Spare) * field.Ramification, isClose);
            return Accepted(box is null ? null : new(field, box.Point[0]));
        }

        var first = cluster.Frame;
        var found =
            cluster.Key.Length == 2
                ? Accepted(RationalRoot(cluster))
                : (first.IsTame ? From(first, isClose: false) : null)
                    ?? From(first.For(Factor(cluster)), isClose: true);
        return found ?? throw new PrecisionException("A root is not separated from the others.");
    }

    // Since F′/F = Σ 1/(α − root), some root is as close to α as F/F′ is small. If all that disc lies in the cluster,
    // it is the cluster's own. Hensel's lemma would need twice the digits that F′ loses.
    private Root? RationalRoot(Cluster cluster)
    {
        var numbers = ground.Numbers;
        var alpha = numbers.Negate(cluster.Key[0]);
        for (int closeness = int.MinValue; ;)
        {
            (Number value, Number slope) = (default, default);
            for (int i = polynomial.Length - 1; i >= 0; i--)
            {
                (value, slope) = (
                    numbers.MultiplyAdd(polynomial[i], value, alpha),
                    numbers.MultiplyAdd(value, slope, alpha)
                );
            }
            ground.Job.Poll(2 * numbers.RowWork(polynomial.Length));
            if (!numbers.IsDecided(slope) || value.IsZero)
            {
                return null;
            }
            var step = numbers.Divide(value, slope);
            if (!numbers.IsDecided(step) || step.Order <= closeness)
            {
                return new(cluster.Frame.Shortened().Field, [Ground.Blurred(alpha, step.Order)]);
            }
            (alpha, closeness) = (ground.Center(numbers.Subtract(alpha, ground.Center(step))), step.Order);
        }
    }

    // The factor of F that the key approximates, to as many digits as there are. With F = a + b·φ + …, Newton's step
    // adds a/b to φ, and another such step keeps up the inverse of b (Guàrdia, Nart and Pauli). Nothing here is proved.
    private Number[] Factor(Cluster cluster)
    {
        var (key, frame) = (cluster.Key, cluster.Frame);
        Number[]? inverse = null;
        int closeness = int.MinValue;
        for (long gained = 1; gained < Patience * ground.Capacity * frame.Field.Degree; gained *= 2)
        {
            var algebra = Extension.Quotient(ground, key);
            var (quotient, a) = Ring.DivRem(polynomial, key);
            if (a?.Any(ground.Numbers.IsDecided) != true)
            {
                break;
            }
            var b = Ring.DivRem(quotient, key).Remainder;
            inverse ??= algebra.Padded(frame.Polynomials([frame.Field.Invert(frame.Field.ValueOf(b, frame.Alpha))])[0]);
            inverse = algebra.CloserInverse(algebra.Padded(b), inverse);
            var step = algebra.Center(algebra.Multiply(algebra.Padded(a), inverse));
            // Steps that no longer shrink are rounding errors.
            (int before, closeness) = (closeness, frame.Field.Valuation(frame.Field.ValueOf(step, frame.Alpha)));
            if (closeness <= before)
            {
                break;
            }
            key = Array.ConvertAll(Ring.Add(key, Ring.Trim(step))!, ground.Center);
        }
        return key;
    }

    private Number[] Power(Number[] a, int exponent) =>
        Enumerable.Repeat(a, exponent).Aggregate(Ring.One, (product, b) => Ring.Multiply(product, b)!);

    // The residue of a/π^v, where v is the valuation of a.
    private T[]? FirstDigit(Extension field, ExtensionField<T> residues, Number[]? a)
    {
        T[]? Digit(Number[] element, int j, int order) =>
            residues.Ring.Trim([
                .. element.Skip(j * field.ResidueDegree).Take(field.ResidueDegree).Select(c => digits.At(c, order)),
            ]);
        int order = (int)(long)Rational.Of(field.Valuation(a), field.Ramification).Floor();
        var digit = Digit(a!, field.Valuation(a) - (order * field.Ramification), order);
        return residues.Multiply(digit, residues.Power(Digit(field.EisensteinPower, 0, 1), -order));
    }

    /// <summary>The roots at which the key's valuation exceeds Depth. They number Size times its degree.</summary>
    private sealed record Cluster(Number[] Key, Frame Frame, Rational? Depth, int Size);
}
