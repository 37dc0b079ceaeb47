namespace Tropical.Solving;

/// <param name="Order">Its size, or zero if it is infinite.</param>
/// <param name="WriteFirstDigit">Appends the residue of a non-zero element's unit part, as the array interface has it.</param>
internal sealed record ResidueField<T>(string Name, Integer Order, Action<T, List<Integer>> WriteFirstDigit);

/// <summary>A field with one of its valuations, and the means to compute over it.</summary>
internal sealed record ValuedField<T>(string Valuation, ResidueField<T> Residues, Func<Job, Evaluator<T>> CreateEvaluator)
{
    public bool IsTrivial => Valuation == Domain<T>.Trivial;
}

/// <summary>A coefficient field, and the valuations that it offers.</summary>
internal abstract class Domain<T>(CoefficientField<T> coefficients)
{
    public const string Trivial = "trivial";

    public CoefficientField<T> Field => coefficients;

    /// <summary>Null names the field's own valuation.</summary>
    public abstract ValuedField<T> With(string? valuation);

    /// <summary>Under the trivial valuation a field is its own residue field.</summary>
    protected ResidueField<T> Itself => new(Field.Name, Field.Order, Field.Write);
}

internal sealed class RationalDomain() : Domain<Rational>(new RationalField())
{
    public static Integer ParsePrime(string text, string what)
    {
        if (text.Length is 0 or > Limits.PrimeBits || !text.All(char.IsAsciiDigit) || Integer.Parse(text) is { BitLength: > Limits.PrimeBits })
        {
            throw new InputException($"{what} must be a prime of at most {Limits.PrimeBits} bits, not '{text[..Math.Min(text.Length, 50)]}'.");
        }

        var prime = Integer.Parse(text);
        return prime.IsPrime() ? prime : throw new InputException($"{what} must be a prime, and {text} is not prime.");
    }

    public static ResidueField<Rational> Residues(RationalField field) => new($"GF({field.Prime})", field.Prime!.Value, (a, integers) => integers.Add(field.LeadingDigit(a)));

    public override ValuedField<Rational> With(string? valuation)
    {
        var field = valuation switch
        {
            null => throw new InputException("QQ has many valuations. Give a prime, such as valuation=2, or None (in C: \"trivial\") for the trivial one."),
            Trivial => new RationalField(),
            _ => new RationalField(ParsePrime(valuation, "A valuation on QQ")),
        };
        return new(field.Prime?.ToString() ?? Trivial, field.Prime is null ? Itself : Residues(field), job => new RationalEvaluator(field, job));
    }
}

internal sealed class FiniteDomain<T>(CoefficientField<T> coefficients) : Domain<T>(coefficients)
{
    public override ValuedField<T> With(string? valuation) => valuation is null or Trivial
        ? new(Trivial, Itself, job => new Evaluator<T>(Field, job))
        : throw new InputException($"The finite field {Field.Name} has only the trivial valuation, not '{valuation}'. Leave the valuation out.");
}

internal sealed class FunctionDomain<T>(FunctionField<T> functions, Func<FunctionField<T>, Job, Evaluator<RationalFunction<T>?>> createEvaluator)
    : Domain<RationalFunction<T>?>(functions)
{
    public static ResidueField<RationalFunction<T>?> Residues(FunctionField<T> field) =>
        new(field.Constants.Name, field.Constants.Order, (a, integers) => field.Constants.Write(field.LeadingCoefficient(a!), integers));

    public override ValuedField<RationalFunction<T>?> With(string? valuation) =>
        valuation is null or "t" or Trivial || valuation == functions.Parameter
            ? new(valuation == Trivial ? Trivial : "t", valuation == Trivial ? Itself : Residues(functions), job => createEvaluator(functions, job))
            : throw new InputException($"{Field.Name} has the valuation \"t\" and the trivial one, not '{valuation}'.");
}

internal sealed class InexactDomain<TExact>(BallField<TExact> balls, string own, ResidueField<TExact> residues) : Domain<Ball<TExact>?>(balls)
{
    private ResidueField<Ball<TExact>?> Residues => new(residues.Name, residues.Order, (a, integers) => residues.WriteFirstDigit(a!.Center, integers));

    public override ValuedField<Ball<TExact>?> With(string? valuation) =>
        valuation is null or Trivial || valuation == own || valuation == balls.Completion.Uniformizer
            ? new(valuation == Trivial ? Trivial : own, valuation == Trivial ? Itself : Residues, job => new BallEvaluator<TExact>(balls, job))
            : throw new InputException($"{Field.Name} has the valuation {own} and the trivial one, not '{valuation}'.");
}
