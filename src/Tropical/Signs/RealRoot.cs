using Tropical.Execution;
using Tropical.Fields;
using Tropical.Numbers;

namespace Tropical.Signs;

/// <summary>
/// A real root of a squarefree polynomial over Q, held in an interval that shrinks when a sign is asked for. An affine
/// substitution first takes all roots into (0, 1) and off the dyadic numbers, so that no end point is ever a root.
/// </summary>
internal sealed class RealRoot
{
    private readonly Integer[] polynomial;
    private readonly Func<Rational[], Integer[]> substituted;

    // The interval runs from low/2^depth to (low + 1)/2^depth.
    private Integer low;
    private int depth;

    // The next secant step tries to gain so many bits.
    private int stride = 2;

    private RealRoot(Integer[] polynomial, Func<Rational[], Integer[]> substituted, Integer low, int depth) =>
        (this.polynomial, this.substituted, this.low, this.depth) = (polynomial, substituted, low, depth);

    /// <summary>All of them, by Descartes' rule of signs and bisection (Collins and Akritas).</summary>
    public static List<RealRoot> Of(Rational[] squarefree)
    {
        var substituted = Substitution(Rational.ClearDenominators(squarefree).Numerators);
        var whole = substituted(squarefree);
        List<RealRoot> roots = [];
        for (var pending = new Stack<(Integer[], Integer, int)>([(whole, 0, 0)]); pending.TryPop(out var next);)
        {
            var (f, low, depth) = next;
            int changes = SignChanges(PlusOne([.. Enumerable.Reverse(f)]));
            if (changes == 1)
            {
                roots.Add(new(whole, substituted, low, depth));
            }
            else if (changes > 1)
            {
                Integer[] left = [.. f.Select((c, i) => c << (f.Length - 1 - i))];
                pending.Push((PlusOne([.. left]), (low << 1) + 1, depth + 1));
                pending.Push((left, low << 1, depth + 1));
            }
        }

        return roots;
    }

    /// <summary>The sign of a polynomial that does not vanish here.</summary>
    public int SignOf(Rational[] polynomial)
    {
        var g = substituted(polynomial);
        Integer[] slopes = [.. g.Skip(1).Select((c, i) => c.Abs() * (i + 1))];
        while (true)
        {
            // By the mean value theorem, with a bound on the derivative up to the right end.
            var value = ValueAt(g, low, depth);
            if (value.Abs() > ValueAt(slopes, low + 1, depth))
            {
                return value.Sign;
            }

            Shrink();
        }
    }

    // x = 2^(bits + 1)·y − 2^bits − 1/q. A rational root has no q in its denominator, so its y is not dyadic.
    private static Func<Rational[], Integer[]> Substitution(Integer[] f)
    {
        long Bits(Integer c, int i) => (c.BitLength - f[^1].BitLength + f.Length - 1 - i) / (f.Length - 1 - i);
        int bits = 2 + (int)f.SkipLast(1).Select(Bits).Append(0).Max();
        Integer q = 3;
        while (!q.IsPrime() || (f[^1] % q).IsZero)
        {
            q += 2;
        }

        var (ring, shift) = (new UnivariateRing<Rational>(new RationalField()), Rational.Of(-(q << bits) - 1, q));
        var known = new Dictionary<Rational[], Integer[]>();
        return g =>
            known.Remember(g, _ =>
                [
                    .. Rational
                        .ClearDenominators(
                            ring.Translated(
                                Array.ConvertAll(Rational.ClearDenominators(g).Numerators, c => (Rational)c),
                                shift
                            )
                        )
                        .Numerators.Select((c, i) => c << checked((bits + 1) * i)),
                ]
            );
    }

    // f(y + 1), in place.
    private static Integer[] PlusOne(Integer[] f)
    {
        for (int i = 0; i < f.Length; i++)
        {
            Job.PollCurrent(f.Length * (20.0 + f[i].LimbCount));
            for (int j = f.Length - 2; j >= i; j--)
            {
                f[j] += f[j + 1];
            }
        }

        return f;
    }

    private static int SignChanges(Integer[] f)
    {
        int[] signs = [.. f.Select(c => c.Sign).Where(sign => sign != 0)];
        return signs.Zip(signs.Skip(1)).Count(pair => pair.First != pair.Second);
    }

    // f(a/2^depth), times 2^depth to the power of the degree.
    private static Integer ValueAt(Integer[] f, Integer a, int depth)
    {
        Integer value = 0;
        for (int i = f.Length - 1; i >= 0; i--)
        {
            Job.PollCurrent(20.0 + ((double)value.LimbCount * a.LimbCount));
            value = (value * a) + (f[i] << checked(depth * (f.Length - 1 - i)));
        }

        return value;
    }

    // Abbott's quadratic refinement: the secant names one of 2^stride parts. A miss halves the stride.
    private void Shrink()
    {
        var (left, right) = (ValueAt(polynomial, low, depth), ValueAt(polynomial, low + 1, depth));
        int SignAt(Integer a, int bits) => ValueAt(polynomial, a, depth + bits).Sign;
        var part = (low << stride) + ((left.Abs() << stride) / (left - right).Abs());
        if (SignAt(part, stride) != SignAt(part + 1, stride))
        {
            (low, depth, stride) = (part, depth + stride, 2 * stride);
            return;
        }

        var middle = (low << 1) + 1;
        (low, depth, stride) = (SignAt(middle, 1) == left.Sign ? middle : low << 1, depth + 1, Math.Max(2, stride / 2));
    }
}
