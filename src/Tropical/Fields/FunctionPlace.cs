namespace Tropical.Fields;

/// <summary>
/// A place of k(t) other than t = 0, with the embedding into K(s) that takes it to s = 0. K is its residue field. At
/// infinity t is 1/s, and elsewhere t is a + s for the residue a of t.
/// </summary>
/// <param name="prime">Monic and irreducible, or null for infinity.</param>
/// <param name="residue">The residue of a polynomial in t. At infinity it is asked only for constants.</param>
/// <param name="lift">The polynomial of least degree with a given residue.</param>
internal sealed class FunctionPlace<T, TResidue>(
    FunctionField<T> functions,
    T[]? prime,
    FunctionField<TResidue> local,
    Func<T[], TResidue> residue,
    Func<TResidue, T[]?> lift
)
{
    private readonly TResidue root = residue([default!, functions.Constants.One]);

    /// <summary>
    /// Whether the uniformizer and s are negated, at a place of degree 1. Over Q, that chooses the side for signs.
    /// </summary>
    public bool IsReflected { get; init; }

    public FunctionField<T> Functions => functions;

    public FunctionField<TResidue> Local => local;

    public RationalFunction<T> Uniformizer =>
        IsReflected ? functions.Negate(Monic)! : Monic;

    private RationalFunction<T> Monic =>
        prime is null ? functions.Invert(functions.Uniformizer)! : new(prime, functions.Ring.One);

    /// <summary>The same field, with the order at this place as its valuation.</summary>
    public FunctionField<T> Valued => new AtPlace(this);

    public RationalFunction<T>? Lift(TResidue digit) => functions.Cancel(lift(digit), functions.Ring.One);

    public TResidue[] Embedded(T[] constants) => Array.ConvertAll(constants, c => residue([c]));

    public int Order(RationalFunction<T> f) =>
        prime is null
            ? f.Denominator.Length - f.Numerator.Length
            : Stripped(f.Numerator).Order - Stripped(f.Denominator).Order;

    /// <summary>The residue of its quotient by a power of the uniformizer.</summary>
    public TResidue FirstDigit(RationalFunction<T> f)
    {
        var digit =
            prime is null
                ? residue([f.Numerator[^1]])
                : local.Constants.Divide(residue(Stripped(f.Numerator).Unit), residue(Stripped(f.Denominator).Unit));
        return IsReflected && Order(f) % 2 != 0 ? local.Constants.Negate(digit) : digit;
    }

    public RationalFunction<TResidue>? ToLocal(RationalFunction<T>? f) =>
        f is null ? null : Reflected(Substituted(new(Embedded(f.Numerator), Embedded(f.Denominator)), root));

    /// <summary>For a function that comes from k(t).</summary>
    public RationalFunction<T>? FromLocal(RationalFunction<TResidue>? g)
    {
        T[] Descended(TResidue[] h) => Array.ConvertAll(h, c => lift(c) is [var constant, ..] ? constant : default!);
        return g is not null && Substituted(Reflected(g), local.Constants.Negate(root)) is var f
            ? new(Descended(f.Numerator), Descended(f.Denominator))
            : null;
    }

    /// <summary>A function in k(t) whose expansion in s has the same first term.</summary>
    public RationalFunction<T>? WithFirstTermOf(RationalFunction<TResidue> g)
    {
        // The uniformizer begins with prime'(a)·s.
        var (digits, order) = (local.Constants, local.Valuation(g));
        var slope = prime is null ? digits.One : residue(functions.Ring.Derivative(prime)!);
        return functions.Multiply(
            Lift(digits.Multiply(local.LeadingCoefficient(g), digits.Power(slope, -order))),
            functions.Power(Uniformizer, order)
        );
    }

    // The variable moves by a step, or at infinity is inverted. Coprime polynomials stay so.
    private RationalFunction<TResidue> Substituted(RationalFunction<TResidue> f, TResidue step)
    {
        int length = Math.Max(f.Numerator.Length, f.Denominator.Length);
        TResidue[] Moved(TResidue[] h) =>
            prime is null
                ? local.Ring.Trim([.. new TResidue[length - h.Length], .. Enumerable.Reverse(h)])!
                : local.Ring.Translated(h, step);
        return local.Normalize(Moved(f.Numerator), Moved(f.Denominator));
    }

    private RationalFunction<TResidue> Reflected(RationalFunction<TResidue> g)
    {
        TResidue[] Alternated(TResidue[] h) => [.. h.Select((c, i) => i % 2 == 0 ? c : local.Constants.Negate(c))];
        return IsReflected ? local.Normalize(Alternated(g.Numerator), Alternated(g.Denominator)) : g;
    }

    private (T[] Unit, int Order) Stripped(T[] f)
    {
        int order = 0;
        for (; functions.Ring.DivRem(f, prime!) is ({ } quotient, null); order++)
        {
            f = quotient;
        }

        return (f, order);
    }

    private sealed class AtPlace(FunctionPlace<T, TResidue> place)
        : FunctionField<T>(place.Functions.Constants, place.Functions.Parameter)
    {
        public override int Valuation(RationalFunction<T>? a) => place.Order(a!);

        public override RationalFunction<T>? RandomIntegral(Random random) =>
            Characteristic.IsZero
                ? base.RandomIntegral(random)
                : (place.Local.RandomIntegral(random)?.Numerator ?? []).Aggregate(
                    default(RationalFunction<T>),
                    (sum, digit) => MultiplyAdd(place.Lift(digit), sum, place.Uniformizer)
                );
    }
}
