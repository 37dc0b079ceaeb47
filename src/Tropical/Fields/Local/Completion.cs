namespace Tropical.Fields;

/// <summary>Work that can be done in a complete field, however its digits are stored.</summary>
internal interface ILocalTask<TExact, out TResult>
{
    TResult Run<TUnit>(LocalField<TExact, TUnit> field);
}

/// <summary>The completion of an exact field, at any working precision.</summary>
internal abstract class Completion<TExact>
{
    /// <summary>The uniformizer as users write it.</summary>
    public abstract string Uniformizer { get; }

    /// <summary>Runs the task in the cheapest representation that holds at least so many digits.</summary>
    public abstract TResult Run<TResult>(int digits, ILocalTask<TExact, TResult> task);
}

internal sealed class PAdicCompletion(Integer prime) : Completion<Rational>
{
    private readonly RationalField exact = new(prime);

    public override string Uniformizer => prime.ToString();

    public override TResult Run<TResult>(int digits, ILocalTask<Rational, TResult> task)
    {
        long bits = !prime.IsWord || digits > 1024 ? long.MaxValue : prime == 2 ? digits : prime.Pow(digits).BitLength + 2;
        return bits switch
        {
            <= 64 => InWords<ulong, TResult>(task),
            <= 128 => InWords<Words2, TResult>(task),
            <= 256 => InWords<Words4, TResult>(task),
            <= 512 => InWords<Words8, TResult>(task),
            <= 1024 => InWords<Words16, TResult>(task),
            _ when digits * prime.BitLength > Limits.CoefficientBits =>
                throw new LimitException($"{digits} digits in base {prime} pass the limit of {Limits.CoefficientBits} bits."),
            _ => task.Run(new LocalField<Rational, Integer, IntegerDigits>(exact, new IntegerDigits(prime, digits))),
        };
    }

    private TResult InWords<TWords, TResult>(ILocalTask<Rational, TResult> task)
        where TWords : unmanaged => task.Run<TWords>(prime == 2
            ? new LocalField<Rational, TWords, BinaryDigits<TWords>>(exact, default)
            : new LocalField<Rational, TWords, OddDigits<TWords>>(exact, new OddDigits<TWords>((long)prime)));
}
