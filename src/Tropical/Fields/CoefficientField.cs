using Tropical.Execution;
using Tropical.Numbers;

namespace Tropical.Fields;

/// <summary>A field that users name: its elements can be read, printed and stored.</summary>
internal abstract class CoefficientField<T> : Field<T>
{
    /// <summary>The precision of an exact element.</summary>
    public const int Exactly = int.MaxValue;

    public abstract string Name { get; }

    public abstract Integer Characteristic { get; }

    /// <summary>The number of elements, or zero for infinitely many.</summary>
    public virtual Integer Order => 0;

    /// <summary>
    /// Whether it holds decimal numbers as they were written. They may be rounded, so only their terms count.
    /// </summary>
    public bool IsRounded { get; init; }

    /// <summary>Names that stand for constants in text, such as t.</summary>
    public virtual IReadOnlyDictionary<string, T> Symbols { get; } = new Dictionary<string, T>();

    /// <summary>
    /// For Puiseux coefficients, the n of the uniformizer t^(1/n) that all elements share; else null.
    /// </summary>
    public virtual int? Root => null;

    /// <summary>A power whose exponent is no integer.</summary>
    /// <exception cref="FinerRootException">It lies in the same field with a finer root.</exception>
    public virtual T FractionalPower(T a, Rational exponent) =>
        throw new InputException("an exponent must be an integer");

    /// <summary>Roughly the bits that an element adds to a product, for refusing huge powers in advance.</summary>
    public virtual long Growth(T a) => 0;

    /// <summary>The error term O(a), in fields that have them.</summary>
    public virtual T BigO(T a) =>
        throw new InputException(
            $"O(...) has no meaning in the exact field {Name}. Choose a field such as Qp(2) or QQ((t))"
        );

    /// <summary>The absolute precision.</summary>
    public virtual int Precision(T a) => Exactly;

    /// <summary>Gives the default precision to a coefficient that was written without one.</summary>
    public virtual T FinishReading(T a, int? precision) =>
        precision is null
            ? a
            : throw new InputException(
                $"precision is for inexact fields, and {Name} is exact. Leave it out, or choose a field such as Qp(2)."
            );

    public abstract string Format(T a, Notation notation);

    /// <summary>Writes a polynomial in one variable, or a root of it, given from the constant term up.</summary>
    public string Format(T[]? coefficients, string variable, Notation notation, int root = 1) =>
        notation.Sum(
            (coefficients ?? [])
                .Index()
                .Reverse()
                .Where(term => !IsZero(term.Item))
                .Select(term => (Format(term.Item, notation), notation.Power(variable, Rational.Of(term.Index, root))))
        );

    /// <summary>Appends the integers that stand for an element in the array interface.</summary>
    public abstract void Write(T a, List<Integer> integers);

    public abstract T Read(IntegerStream integers);

    /// <summary>A random element of the valuation ring.</summary>
    public abstract T RandomIntegral(Random random);

    /// <summary>
    /// One of about 2^bits integral elements. A small characteristic has few integers, and needs many digits.
    /// </summary>
    public T RandomDigits(Random random, T uniformizer, int bits) =>
        Enumerable
            .Range(0, Characteristic.IsZero ? 1 : 1 + (int)(bits / (Characteristic.BitLength - 1)))
            .Aggregate(default(T)!, (sum, _) =>
                MultiplyAdd(FromInteger(random.NextInt64(1L << bits)), sum, uniformizer)
            );
}
