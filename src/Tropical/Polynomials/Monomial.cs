using Tropical.Execution;

namespace Tropical.Polynomials;

/// <summary>An immutable exponent vector.</summary>
public sealed class Monomial : IEquatable<Monomial>
{
    private static readonly ulong[] Scatter = CreateScatter();

    private readonly int[] exponents;

    internal Monomial(int[] exponents)
    {
        this.exponents = exponents;
        int bits = 64 / Math.Max(1, exponents.Length);
        long degree = 0;
        foreach (int i in ExponentVectors.Support(exponents))
        {
            int e = exponents[i];

            degree += e;
            Key += bits >= 4 ? (ulong)e << (i * bits) : (ulong)e * Scatter[i % Scatter.Length];
            Mask |= bits == 0 ? 1UL << i : ulong.MaxValue >> (64 - Math.Min(e, bits)) << (i * bits);
        }

        Degree = Limits.CheckDegree(degree);
    }

    public ReadOnlySpan<int> Exponents => exponents;

    public int Degree { get; }

    internal int Count => exponents.Length;

    /// <summary>
    /// The exponents packed in a word, so that keys add when monomials multiply. Where they do
    /// not fit (see <see cref="ExactKeysBelow"/>) it is merely a hash, and the exponents decide.
    /// </summary>
    internal ulong Key { get; }

    /// <summary>A divisor's mask is a subset of its multiple's.</summary>
    internal ulong Mask { get; }

    public int this[int variable] => exponents[variable];

    public bool Equals(Monomial? other) =>
        ReferenceEquals(this, other)
        || (other is not null && Key == other.Key && Exponents.SequenceEqual(other.Exponents));

    public override bool Equals(object? obj) => Equals(obj as Monomial);

    public override int GetHashCode() => Hash(Key);

    public override string ToString() => $"({string.Join(", ", exponents)})";

    internal static Monomial One(int variables) => new(new int[variables]);

    internal static Monomial Variable(int variables, int index, int exponent = 1) =>
        One(variables).With(index, exponent);

    internal static int Hash(ulong key) => (int)(((key ^ (key >> 29)) * 0x9E3779B97F4A7C15) >> 33);

    /// <summary>Monomials of smaller degree are told apart by their keys.</summary>
    internal static int ExactKeysBelow(int variables) =>
        variables > 16 ? 0 : 1 << Math.Min(30, 64 / Math.Max(1, variables));

    /// <summary>Roughly how many monomials a degree has.</summary>
    internal static double CountOfDegree(int variables, int degree)
    {
        double count = 1;
        for (int i = 1; i < variables; i++)
        {
            count = count * (degree + (double)i) / i;
        }

        return count;
    }

    /// <summary>All monomials of one degree.</summary>
    internal static List<Monomial> OfDegree(int variables, int degree)
    {
        if (CountOfDegree(variables, degree) > Limits.Monomials)
        {
            throw new LimitException(
                $"Degree {degree} has more than {Limits.Monomials} monomials. Use an algorithm without whole Macaulay matrices."
            );
        }

        var all = new List<Monomial>();
        var e = new int[variables];
        for (e[0] = degree; degree >= 0;)
        {
            Job.PollCurrent();
            all.Add(new Monomial([.. e]));
            int moving = e.AsSpan(..^1).LastIndexOfAnyExcept(0);
            int tail = e[^1];
            if (moving < 0)
            {
                break;
            }

            e[^1] = 0;
            e[moving]--;
            e[moving + 1] = tail + 1;
        }

        return all;
    }

    internal bool Divides(Monomial other) => (Mask & ~other.Mask) == 0 && DividesLcm(other, other);

    internal bool DividesLcm(Monomial a, Monomial b) =>
        ExponentVectors.IsBelowMaximum(exponents, a.exponents, b.exponents);

    internal int LcmDegree(Monomial other) => ExponentVectors.SumOfMaxima(exponents, other.exponents);

    internal Monomial Times(Monomial other) =>
        Degree == 0 ? other
        : other.Degree == 0 ? this
        : Combine<Sum>(other);

    /// <summary>The quotient by the common part, which is the plain quotient for a divisor.</summary>
    internal Monomial Over(Monomial other) => Combine<Excess>(other);

    internal Monomial Lcm(Monomial other) => Combine<Maximum>(other);

    internal Monomial Gcd(Monomial other) => Degree == 0 ? this : Over(Over(other));

    internal Monomial TimesVariable(int variable) => With(variable, exponents[variable] + 1);

    internal Monomial With(int variable, int exponent)
    {
        int[] changed = [.. exponents];
        changed[variable] = exponent;
        return new Monomial(changed);
    }

    /// <summary>The quotients by each variable that occurs, the last variable first.</summary>
    internal IEnumerable<Monomial> Divisors() =>
        Enumerable.Range(0, Count).Reverse().Where(i => exponents[i] > 0).Select(i => With(i, exponents[i] - 1));

    /// <summary>Each new variable takes the exponent of its source, or 0 if that is -1.</summary>
    internal Monomial Renumbered(int[] sources) =>
        new(Array.ConvertAll(sources, source => source < 0 ? 0 : exponents[source]));

    internal Monomial Append(int exponent) => new([.. exponents, exponent]);

    internal Monomial DropLast() => new(exponents[..^1]);

    private static ulong[] CreateScatter()
    {
        var random = new Random(1);
        return [.. Enumerable.Range(0, 1024).Select(_ => (ulong)random.NextInt64())];
    }

    private Monomial Combine<TOperator>(Monomial other)
        where TOperator : IOperator
    {
        var result = new int[exponents.Length];
        for (int i = 0; i < result.Length; i++)
        {
            result[i] = TOperator.Apply(exponents[i], other.exponents[i]);
        }

        return new Monomial(result);
    }

    private interface IOperator
    {
        static abstract int Apply(int a, int b);
    }

    private struct Sum : IOperator
    {
        public static int Apply(int a, int b) => a + b;
    }

    private struct Excess : IOperator
    {
        public static int Apply(int a, int b) => (a - b) & ~((a - b) >> 31);
    }

    private struct Maximum : IOperator
    {
        public static int Apply(int a, int b) => b + Excess.Apply(a, b);
    }
}
