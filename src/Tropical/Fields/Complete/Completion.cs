using Tropical.Execution;
using Tropical.Numbers;

namespace Tropical.Fields;

/// <summary>Work that can be done in a complete field, however its digits are stored.</summary>
internal interface ILocalTask<TExact, out TResult>
{
    TResult Run<TUnit>(LocalField<TExact, TUnit> field);
}

/// <summary>Work on p-adic digits, however they are stored.</summary>
internal interface IDigitTask<out TResult>
{
    TResult Run<TDigits, TRing>(TRing ring)
        where TRing : struct, IPAdicDigits<TDigits>;
}

/// <summary>The completion of an exact field, at any working precision.</summary>
internal abstract class Completion<TExact>
{
    /// <summary>The uniformizer as users write it.</summary>
    public abstract string Uniformizer { get; }

    public abstract TExact UniformizerValue { get; }

    /// <summary>The digits to try first for exact input. More spare restarts, and slow every product.</summary>
    public virtual int FirstDigits => 32;

    /// <summary>The digits to try when so many were too few.</summary>
    public virtual int DigitsAfter(int digits) => 2 * digits;

    /// <summary>Roughly the word operations of a multiply-add on so many digits.</summary>
    public abstract double Cost(long digits);

    /// <summary>Whether an element may stand in O(...).</summary>
    public virtual bool IsPlainPower(Field<TExact> field, TExact a) =>
        field.IsZero(field.Subtract(a, field.Power(UniformizerValue, field.Valuation(a))));

    public virtual string FormatPower(int exponent, Notation notation) => notation.Power(Uniformizer, exponent);

    /// <summary>A non-zero element, cut off after so many digits from its valuation on.</summary>
    public abstract TExact Truncate(TExact a, int digits);

    /// <summary>Runs the task in the cheapest representation that holds at least so many digits.</summary>
    public abstract TResult Run<TResult>(int digits, ILocalTask<TExact, TResult> task);

    /// <summary>The completion to at least so many digits, as a <see cref="BoxedField{TExact, TUnit}"/>.</summary>
    public abstract LocalField<TExact, object?> Boxed(int digits);
}

internal sealed class PAdicCompletion(Integer prime) : Completion<Rational>
{
    // Once a product costs more than this, precision grows by half, not twofold: more restarts, fewer wasted digits.
    private const double LongNumbers = 200;

    private readonly RationalField exact = new(prime);

    public override int FirstDigits => 2;

    public override string Uniformizer => prime.ToString();

    public override Rational UniformizerValue => prime;

    public override int DigitsAfter(int digits) => Cost(digits) > LongNumbers ? digits + (digits / 2) + 1 : 2 * digits;

    public override double Cost(long digits) => 8 + Math.Pow(1 + (digits * prime.BitLength / 128.0), 2);

    public override Rational Truncate(Rational a, int digits)
    {
        CheckSize(digits);
        var expansion = IntegerDigits.Expand(prime, a, prime.Pow(digits), digits);
        return IntegerDigits.Truncation(prime, expansion.Unit, expansion.Order, digits);
    }

    public override TResult Run<TResult>(int digits, ILocalTask<Rational, TResult> task) =>
        InDigits(digits, new InField<TResult>(exact, task));

    public override LocalField<Rational, object?> Boxed(int digits) => InDigits(digits, new InBoxes(exact, digits));

    public TResult InDigits<TResult>(int digits, IDigitTask<TResult> task)
    {
        CheckSize(digits);
        long bits =
            !prime.IsWord || digits > 1024 ? long.MaxValue
            : prime == 2 ? digits
            : prime.Pow(digits).BitLength + 2;
        return bits switch
        {
            <= 64 => InWords<ulong, TResult>(task),
            <= 128 => InWords<Words2, TResult>(task),
            <= 256 => InWords<Words4, TResult>(task),
            <= 512 => InWords<Words8, TResult>(task),
            <= 1024 => InWords<Words16, TResult>(task),
            _ => task.Run<Integer, IntegerDigits>(new(prime, digits)),
        };
    }

    private void CheckSize(int digits)
    {
        if (digits * prime.BitLength > Limits.CoefficientBits)
        {
            throw new LimitException(
                $"{digits} digits in base {prime} pass the limit of {Limits.CoefficientBits} bits."
            );
        }
    }

    private TResult InWords<TWords, TResult>(IDigitTask<TResult> task)
        where TWords : unmanaged =>
        prime == 2
            ? task.Run<TWords, BinaryDigits<TWords>>(default)
            : task.Run<TWords, OddDigits<TWords>>(new((long)prime));

    private sealed class InBoxes(RationalField exact, int digits) : IDigitTask<LocalField<Rational, object?>>
    {
        public LocalField<Rational, object?> Run<TDigits, TRing>(TRing ring)
            where TRing : struct, IPAdicDigits<TDigits> => new BoxedPAdics<TDigits, TRing>(exact, ring, digits);
    }

    private sealed class InField<TResult>(RationalField exact, ILocalTask<Rational, TResult> task) : IDigitTask<TResult>
    {
        public TResult Run<TDigits, TRing>(TRing ring)
            where TRing : struct, IPAdicDigits<TDigits> =>
            task.Run(new LocalField<Rational, TDigits, TRing>(exact, ring));
    }
}
