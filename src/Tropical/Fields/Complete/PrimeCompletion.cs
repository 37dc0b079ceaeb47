using Tropical.Numbers;

namespace Tropical.Fields;

/// <summary>A number field's completion at its prime ideal.</summary>
internal sealed class PrimeCompletion(NumberField exact)
    : Completion<Rational[]?>,
        IDigitTask<IDigitRing<Rational[]?, Array?>>
{
    private readonly PrimeIdeal ideal = exact.Prime!;
    private readonly PAdicCompletion coordinates = new(exact.Prime!.Prime);

    // The latest ring is cached, since searches ask for the same precision again and again.
    private volatile Tuple<int, IDigitRing<Rational[]?, Array?>>? latest;

    /// <summary>Roughly how many products of coordinates one product of elements takes.</summary>
    public int Products => 2 * ideal.Basis.Count * ideal.Basis.Count;

    public override int FirstDigits => 2;

    public override string Uniformizer => exact.Format(ideal.Uniformizer, Notation.Text);

    public override Rational[]? UniformizerValue => ideal.Uniformizer;

    public override int DigitsAfter(int digits) =>
        ideal.Ramification * coordinates.DigitsAfter(ideal.DigitsFor(digits));

    public override double Cost(long digits) => Products * coordinates.Cost(digits / ideal.Ramification);

    public override bool IsPlainPower(Field<Rational[]?> field, Rational[]? a) =>
        base.IsPlainPower(field, a) || (a is [var c] && coordinates.IsPlainPower(new RationalField(ideal.Prime), c));

    public override string FormatPower(int exponent, Notation notation) =>
        notation.PowerOf(exact.Format(ideal.Uniformizer, notation), exponent);

    public override Rational[]? Truncate(Rational[]? a, int digits)
    {
        var (expansion, power) = ideal.Expand(a!, ideal.DigitsFor(digits) + 1);
        return ideal.Element(expansion, power, ideal.Valuation(a!) + digits);
    }

    public LocalField<Rational[]?, Array?> To(int digits) =>
        new LocalField<Rational[]?, Array?, IDigitRing<Rational[]?, Array?>>(exact, RingOf(digits));

    public override LocalField<Rational[]?, object?> Boxed(int digits) => To(digits).Boxed();

    public override TResult Run<TResult>(int digits, ILocalTask<Rational[]?, TResult> task) => task.Run(To(digits));

    IDigitRing<Rational[]?, Array?> IDigitTask<IDigitRing<Rational[]?, Array?>>.Run<TDigits, TRing>(TRing ring) =>
        new ExtensionDigits<TDigits, TRing>(ideal, ring);

    private IDigitRing<Rational[]?, Array?> RingOf(int digits)
    {
        int held = Math.Max(1, ideal.DigitsFor(digits)) + (ideal.Ramification > 1 ? 1 : 0);
        var ring = latest is var (count, known) && count == held ? known : coordinates.InDigits(held, this);
        latest = Tuple.Create(held, ring);
        return ring;
    }
}
