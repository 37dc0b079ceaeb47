using System.Numerics;
using System.Runtime.InteropServices;
using Tropical.Execution;

namespace Tropical.Polynomials;

/// <summary>
/// The Hilbert numerator of a growing monomial ideal, by degree and by bucket of a <see cref="Multigrading"/>, up to a
/// degree and modulo 256. It uses N(I + m) = N(I) - m · N(I : m). Most generators of I : m are variables, and each of
/// those is a factor 1 - x.
/// </summary>
/// <remarks>
/// A polynomial has a row of bytes for each degree. The row is stored twice over, so that its product with a monomial,
/// which is a rotation, can be read in one piece.
/// </remarks>
internal sealed class BucketNumerator(Multigrading grading, int topDegree)
{
    private const int Width = Multigrading.Buckets;
    private const int Stride = 2 * Width;

    private readonly List<Monomial> generators = [];

    // The numerator, without its constant term. Only the first copy of each row is kept up to date.
    private readonly byte[] sum = new byte[(topDegree + 1) * Stride];

    // At each depth of the recursion: the product of the factors so far, and the quotient that is being taken apart.
    private readonly byte[]?[] factors = new byte[]?[topDegree + 2];
    private readonly Colon?[] colons = new Colon?[topDegree + 2];
    private MonomialBits bits = new([]);
    private long spare;

    public Multigrading Grading => grading;

    public int TopDegree => topDegree;

    /// <summary>The coefficients of a positive degree, one for each bucket.</summary>
    public ReadOnlySpan<byte> this[int degree] => sum.AsSpan(degree * Stride, Width);

    /// <summary>Adds the new generators. False if the work runs out, which leaves the numerator unusable.</summary>
    /// <param name="all">The generators. Those of earlier calls come first.</param>
    /// <param name="work">What may still be spent, in operations on rows.</param>
    public bool TryExtend(IReadOnlyList<Monomial> all, ref long work)
    {
        int known = generators.Count;
        if (known == all.Count)
        {
            return true;
        }

        generators.AddRange(all.Skip(known));
        SortFrom(known);
        (bits, spare) = (new MonomialBits(generators), work);
        Array.Clear(colons);
        factors[0] ??= new byte[Stride];
        (factors[0]![0], factors[0]![Width]) = (1, 1);
        for (int g = known; g < generators.Count && spare >= 0; g++)
        {
            Job.PollCurrent();
            Join(0, new Factor(0, 1), bits.All.AsSpan(0, (g + 1) * bits.Words));
        }

        work = spare;
        return spare >= 0;
    }

    private static void Subtract(Span<byte> row, ReadOnlySpan<byte> other, int turn)
    {
        var first = MemoryMarshal.Cast<byte, Vector<byte>>(row[..Width]);
        var second = MemoryMarshal.Cast<byte, Vector<byte>>(row[Width..])[..first.Length];
        var turned = MemoryMarshal.Cast<byte, Vector<byte>>(other[(Width - turn)..])[..first.Length];
        for (int i = 0; i < first.Length; i++)
        {
            second[i] = first[i] -= turned[i];
        }
    }

    private static Span<byte> Row(byte[] polynomial, int row) => polynomial.AsSpan(row * Stride, Stride);

    // Sort new generators by degree, then by the rarest variables: more generators of each I : m are then variables.
    private void SortFrom(int first)
    {
        double[] sizes = VariableSizes.Of(generators, grading.Weights.Length);
        int[] rarestFirst = [.. Enumerable.Range(0, sizes.Length).OrderBy(i => sizes[i])];
        int Compare(Monomial a, Monomial b)
        {
            int difference = a.Degree - b.Degree;
            for (int k = 0; difference == 0 && k < rarestFirst.Length; k++)
            {
                difference = a[rarestFirst[k]] - b[rarestFirst[k]];
            }

            return difference;
        }

        CollectionsMarshal.AsSpan(generators)[first..].Sort(Compare);
    }

    private int BucketOf(ReadOnlySpan<ulong> set) => (int)bits.Degree(set, grading.Weights) & (Width - 1);

    // Adds what the last generator of an ideal changes in its numerator, times the factor at this depth.
    private void Join(int depth, Factor above, ReadOnlySpan<ulong> ideal)
    {
        var last = ideal[^bits.Words..];
        long low = above.Degree + bits.Degree(last);
        var colon = colons[depth] ??= new Colon(bits.Words);
        if (low > topDegree || !colon.Find(ideal, topDegree - low))
        {
            return;
        }

        byte[] own = factors[depth + 1] ??= new byte[(topDegree + 1 - depth) * Stride];
        int room = topDegree + 1 - (int)low;
        int rows = Math.Min(above.Rows, room);
        int turn = BucketOf(last);
        own.AsSpan(0, rows * Stride).Clear();
        for (int row = 0; row < rows; row++)
        {
            Subtract(Row(own, row), Row(factors[depth]!, row), turn);
        }

        var factor = new Factor((int)low, TimesOneMinusEach(own, rows, room, colon.Singles));
        for (int row = 0; row < factor.Rows; row++)
        {
            var total = MemoryMarshal.Cast<byte, Vector<byte>>(Row(sum, factor.Degree + row)[..Width]);
            var summand = MemoryMarshal.Cast<byte, Vector<byte>>(Row(own, row))[..total.Length];
            for (int i = 0; i < total.Length; i++)
            {
                total[i] += summand[i];
            }
        }

        spare -= (2 * factor.Rows) + (ideal.Length / 8);
        for (int end = bits.Words; end <= colon.Others.Length && spare >= 0; end += bits.Words)
        {
            Join(depth + 1, factor, colon.Others[..end]);
        }
    }

    // Multiplies the factor by 1 - m for each single bit m, and returns the number of rows in the product.
    private int TimesOneMinusEach(byte[] factor, int rows, int room, ReadOnlySpan<ulong> singles)
    {
        for (int w = 0; w < singles.Length; w++)
        {
            for (ulong rest = singles[w]; rest != 0; rest &= rest - 1)
            {
                var (variable, power) = bits.Step((64 * w) + BitOperations.TrailingZeroCount(rest));
                int turn = (grading.Weights[variable] * power) & (Width - 1);
                int grown = (int)Math.Min(room, (long)rows + power);
                factor.AsSpan((rows * Stride)..(grown * Stride)).Clear();
                for (int row = grown - 1; row >= power; row--)
                {
                    Subtract(Row(factor, row), Row(factor, row - power), turn);
                }

                rows = grown;
                spare -= rows;
            }
        }

        return rows;
    }

    /// <summary>The extent of a polynomial: the degree of its first row, and its number of rows.</summary>
    private readonly record struct Factor(int Degree, int Rows);
}
