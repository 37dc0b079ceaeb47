using Tropical.Execution;
using Tropical.Numbers;

namespace Tropical.Fields;

/// <summary>A field's extension by a root of a monic irreducible polynomial.</summary>
internal class ExtensionField<T> : CoefficientField<T[]?>
{
    private readonly CoefficientField<T> ground;
    private readonly UnivariateRing<T> ring;
    private readonly T[] modulus;
    private readonly string symbol;

    public ExtensionField(CoefficientField<T> ground, T[] modulus, string symbol = "a")
    {
        (this.ground, this.modulus, this.symbol) = (ground, modulus, symbol);
        ring = new UnivariateRing<T>(ground);
        Symbols = new Dictionary<string, T[]?> { [symbol] = Reduce(ring.ShiftUp(ring.One, 1)) };
    }

    public CoefficientField<T> Ground => ground;

    public UnivariateRing<T> Ring => ring;

    public T[] Modulus => modulus;

    public string Symbol => symbol;

    public int Degree => modulus.Length - 1;

    public override string Name => $"GF({Order},{ModulusText})";

    public override Integer Characteristic => ground.Characteristic;

    public override Integer Order => ground.Order.Pow(modulus.Length - 1);

    public override IReadOnlyDictionary<string, T[]?> Symbols { get; }

    public override T[]? One => ring.One;

    public override double Cost => 100 + (2 * modulus.Length * modulus.Length * ground.Cost);

    protected string ModulusText => ground.Format(modulus, symbol, Notation.Text).Replace(" ", "");

    /// <summary>
    /// Ben-Or's test over a finite field: no factor in common with x^(q^i) - x, up to half the degree.
    /// </summary>
    public static bool IsIrreducible(CoefficientField<T> ground, T[] monic)
    {
        var quotient = new ExtensionField<T>(ground, monic);
        T[]? x = quotient.Symbols["a"],
            power = x;
        for (int i = 1; 2 * i < monic.Length; i++)
        {
            power = quotient.Power(power, ground.Order);
            if (quotient.ring.Gcd(monic, quotient.Subtract(power, x)).Length > 1)
            {
                return false;
            }
        }

        return true;
    }

    public T[]? Reduce(T[]? a) => ring.DivRem(a, modulus).Remainder;

    /// <summary>All its coordinates.</summary>
    public T[] Padded(T[]? a) => [.. a ?? [], .. new T[Degree - (a?.Length ?? 0)]];

    public override T[]? FromDigit(Integer digit) =>
        ring.Trim([.. Enumerable.Range(0, Degree).Select(i => ground.FromInteger(digit / Characteristic.Pow(i)))]);

    public override bool IsZero(T[]? a) => a is null;

    public override T[]? FromInteger(Integer n) => ring.Trim([ground.FromInteger(n)]);

    public override T[]? Add(T[]? a, T[]? b) => ring.Add(a, b);

    public override T[]? Negate(T[]? a) => ring.Subtract(null, a);

    public override T[]? Multiply(T[]? a, T[]? b) => Reduce(ring.Multiply(a, b));

    // Kronecker's substitution: one product over the ground field, and one reduction for each coefficient.
    public override void Convolve(ReadOnlySpan<T[]?> a, ReadOnlySpan<T[]?> b, Span<T[]?> product)
    {
        int stride = (2 * Degree) - 1;
        T[] Spread(ReadOnlySpan<T[]?> f, int most)
        {
            var spread = new T[Math.Min(f.Length, most) * stride];
            for (int i = 0; i < spread.Length / stride; i++)
            {
                f[i]?.CopyTo(spread, i * stride);
            }
            return spread;
        }

        var flat = new T[product.Length * stride];
        ground.Convolve(Spread(a, product.Length), Spread(b, product.Length), flat);
        for (int i = 0; i < product.Length; i++)
        {
            product[i] = Reduce(ring.Trim(flat[(i * stride)..((i + 1) * stride)]));
        }
    }

    public override T[]? Invert(T[]? a)
    {
        var (remainder, cofactor) = a is null ? throw new DivideByZeroException() : ring.Remainders(modulus, a).Last();
        return remainder.Length == 1
            ? ground.Scaled(cofactor, ground.Invert(remainder[0]))
            : throw new UnluckyException("a pivot divided zero");
    }

    public override string Format(T[]? a, Notation notation) => ground.Format(a, symbol, notation);

    public override void Write(T[]? a, List<Integer> integers)
    {
        for (int i = 0; i < modulus.Length - 1; i++)
        {
            ground.Write(i < a?.Length ? a[i] : default!, integers);
        }
    }

    public override T[]? Read(IntegerStream integers) =>
        ring.Trim([.. modulus.Skip(1).Select(_ => ground.Read(integers))]);

    public override T[]? RandomIntegral(Random random) =>
        ring.Trim([.. modulus.Skip(1).Select(_ => ground.RandomIntegral(random))]);
}
