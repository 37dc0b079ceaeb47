using Tropical.Fields;
using Tropical.Numbers;

namespace Tropical.Reconstruction;

/// <summary>
/// Simultaneous rational reconstruction. For residues r₁, ..., rₘ it keeps a reduced basis of the vectors (d, n₁, ...,
/// nₘ) with nⱼ ≡ d·rⱼ modulo the primes so far. Fractions of s bits with one denominator show as a short vector after s
/// + s/m bits of primes, where one alone needs 2s. The result is a guess, for the caller to check.
/// </summary>
internal sealed class DenominatorLattice(int fractions)
{
    // A vector this many bits shorter than the longest is believed. More bits make a false one rarer, and cost primes.
    private const int GapBits = 20;
    private const int MantissaBits = 60;

    private readonly int size = fractions + 1;
    private Integer[][] basis =
    [
        .. Enumerable
            .Range(0, fractions + 1)
            .Select(i => Enumerable.Range(0, fractions + 1).Select(j => (Integer)(i == j ? 1 : 0)).ToArray()),
    ];

    /// <summary>The denominator in the short vector, once there is one. Later primes are then ignored.</summary>
    public Integer? Denominator { get; private set; }

    /// <param name="prime">Below 2^31, and not among the earlier ones.</param>
    public void Add(long prime, ReadOnlySpan<long> residues)
    {
        if (Denominator is not null)
        {
            return;
        }

        var sublattice = Sublattice(prime, [1, .. residues]);
        LatticeReduction.Reduce(sublattice, Approximation());
        basis = Array.ConvertAll(sublattice, Combination);

        long[] lengths = Array.ConvertAll(basis, vector => vector.Max(entry => entry.BitLength));
        if (lengths.Max() - lengths.Min() > GapBits)
        {
            Denominator = basis[Array.IndexOf(lengths, lengths.Min())][0].Abs();
        }
    }

    // A basis, in coordinates on the current one, of the vectors that are multiples of the direction modulo the prime.
    private long[][] Sublattice(long prime, long[] direction)
    {
        long[] coordinates = Solve(prime, direction);
        int pivot = Array.FindIndex(coordinates, c => c != 0);
        long scale = Inverse(coordinates[pivot], prime);
        var rows = new long[size][];
        for (int i = 0; i < size - 1; i++)
        {
            rows[i] = new long[size];
            rows[i][i < pivot ? i : i + 1] = prime;
        }

        rows[^1] = Array.ConvertAll(coordinates, c => c * scale % prime);
        return rows;
    }

    // A vector's coordinates on the basis, modulo the prime. They exist: the determinant has only earlier primes.
    private long[] Solve(long prime, long[] vector)
    {
        long[][] equations =
        [
            .. vector.Select((entry, j) => (long[])[.. basis.Select(row => (long)row[j].Residue((ulong)prime)), entry]),
        ];
        for (int k = 0; k < size; k++)
        {
            int chosen = Array.FindIndex(equations, k, equation => equation[k] != 0);
            (equations[k], equations[chosen]) = (equations[chosen], equations[k]);
            long inverse = Inverse(equations[k][k], prime);
            long[] pivot = Array.ConvertAll(equations[k], entry => entry * inverse % prime);
            foreach (long[] equation in equations)
            {
                long factor = prime - equation[k];
                for (int j = k; j <= size; j++)
                {
                    equation[j] = (equation[j] + (factor * pivot[j])) % prime;
                }
            }

            equations[k] = pivot;
        }

        return Array.ConvertAll(equations, equation => equation[size]);
    }

    private static long Inverse(long a, long prime) => (long)new PrimeField((ulong)prime).Invert((ulong)a);

    private double[][] Approximation()
    {
        int shift = (int)Math.Max(0, basis.Max(vector => vector.Max(entry => entry.BitLength)) - MantissaBits);
        return Array.ConvertAll(basis, vector => Array.ConvertAll(vector, entry => (double)(long)(entry >> shift)));
    }

    private Integer[] Combination(long[] factors)
    {
        var sum = new Integer[size];
        for (int i = 0; i < size; i++)
        {
            for (int j = 0; j < size; j++)
            {
                sum[j] += basis[i][j] * factors[i];
            }
        }

        return sum;
    }
}
