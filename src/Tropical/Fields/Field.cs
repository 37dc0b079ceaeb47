using System.Numerics;
using Tropical.Execution;
using Tropical.Numbers;

namespace Tropical.Fields;

/// <summary>
/// A field with a discrete valuation, trivial unless overridden. default(T) is its zero.
/// Elimination spends its time in the row operations, so a virtual call per row is all that
/// writing each algorithm once costs.
/// </summary>
internal abstract class Field<T>
{
    public abstract T One { get; }

    /// <summary>Whether elements carry only some digits, so that pivots should be chosen with care.</summary>
    public virtual bool IsApproximate => false;

    /// <summary>Whether <see cref="IsZero"/> recognises every zero.</summary>
    public virtual bool KnowsZero => true;

    /// <summary>Roughly the cost of a multiply-add in word operations, to decide when threads repay.</summary>
    public virtual double Cost => 100;

    /// <summary>
    /// Roughly the word operations of adding a multiple of a row. Long elements count the rest of their work
    /// themselves.
    /// </summary>
    public virtual double RowWork(long length) => 30 + (length * Math.Min(Cost, 150));

    /// <summary>Certainly zero. O(p^k) is not.</summary>
    public abstract bool IsZero(T a);

    /// <summary>Whether the valuation of a non-zero element is known; if not, it is a lower bound.</summary>
    public virtual bool IsDecided(T a) => true;

    public virtual int Valuation(T a) => 0;

    /// <summary>
    /// The first digit of a decided element of a p-adic field. One in GF(p^k) has its coordinates as digits in base p.
    /// </summary>
    public virtual Integer LeadingDigit(T a) => throw new NotSupportedException();

    /// <summary>In a residue field, the element that such a digit stands for.</summary>
    public virtual T FromDigit(Integer digit) => FromInteger(digit);

    public abstract T FromInteger(Integer n);

    public abstract T Add(T a, T b);

    public abstract T Negate(T a);

    public abstract T Multiply(T a, T b);

    public abstract T Invert(T a);

    public T Subtract(T a, T b) => Add(a, Negate(b));

    public T Divide(T a, T b) => Multiply(a, Invert(b));

    public virtual T MultiplyAdd(in T sum, in T a, in T b) => Add(sum, Multiply(a, b));

    public T Power(T a, Integer exponent)
    {
        if (exponent.Sign < 0)
        {
            a = Invert(a);
        }

        T result = One;
        var limbs = exponent.Limbs(out _);
        for (long bit = exponent.BitLength - 1; bit >= 0; bit--)
        {
            result = Multiply(result, result);
            if ((BitOperations.RotateRight(limbs[(int)(bit / 64)], (int)bit) & 1) == 1)
            {
                result = Multiply(result, a);
            }
        }

        return result;
    }

    /// <summary>dense[columns[i]] += factor * values[i]</summary>
    public virtual void AddMultiple(Span<T> dense, T factor, ReadOnlySpan<int> columns, ReadOnlySpan<T> values)
    {
        for (int i = 0; i < columns.Length; i++)
        {
            ref T entry = ref dense[columns[i]];
            entry = MultiplyAdd(entry, factor, values[i]);
        }
    }

    /// <summary>dense[i] += factor * values[i]</summary>
    public virtual void AddMultiple(Span<T> dense, T factor, ReadOnlySpan<T> values)
    {
        for (int i = 0; i < values.Length; i++)
        {
            dense[i] = MultiplyAdd(dense[i], factor, values[i]);
        }
    }

    /// <summary>dense[i] += Σ factors[j] * rows[j][i], where null is a row of zeros.</summary>
    public virtual void AddMultiples(Span<T> dense, ReadOnlySpan<T> factors, ReadOnlySpan<T[]?> rows)
    {
        for (int j = 0; j < factors.Length; j++)
        {
            AddMultiple(dense, factors[j], rows[j]);
        }
    }

    /// <summary>Σ dense[columns[i]] * values[i]</summary>
    public virtual T Dot(ReadOnlySpan<T> dense, ReadOnlySpan<int> columns, ReadOnlySpan<T> values)
    {
        T sum = default!;
        for (int i = 0; i < columns.Length; i++)
        {
            sum = MultiplyAdd(sum, dense[columns[i]], values[i]);
        }

        return sum;
    }

    /// <summary>The first i with dense[columns[i]] not zero, or columns.Length.</summary>
    public virtual int FirstNonzero(ReadOnlySpan<T> dense, ReadOnlySpan<int> columns)
    {
        int i = 0;
        while (i < columns.Length && IsZero(dense[columns[i]]))
        {
            i++;
        }

        return i;
    }

    /// <summary>The first i with dense[i] not zero, or dense.Length.</summary>
    public virtual int FirstNonzero(ReadOnlySpan<T> dense)
    {
        int i = 0;
        while (i < dense.Length && IsZero(dense[i]))
        {
            i++;
        }

        return i;
    }

    /// <summary>The first coefficients of a product of polynomials, into a zeroed span.</summary>
    public virtual void Convolve(ReadOnlySpan<T> a, ReadOnlySpan<T> b, Span<T> product)
    {
        for (int i = 0; i < Math.Min(a.Length, product.Length); i++)
        {
            if (!IsZero(a[i]))
            {
                Job.PollCurrent(RowWork(b.Length));
                AddMultiple(product[i..], a[i], b[..Math.Min(b.Length, product.Length - i)]);
            }
        }
    }

    public T[] Scaled(ReadOnlySpan<T> values, T factor)
    {
        var scaled = new T[values.Length];
        AddMultiple(scaled, factor, values);
        return scaled;
    }
}
