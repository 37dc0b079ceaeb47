using System.Runtime.CompilerServices;
using Tropical.Execution;
using Tropical.Numbers;

namespace Tropical.Fields;

/// <summary>An exact element, seen through its first digits and its image in a large finite field.</summary>
internal struct Shadowed<TUnit, TImage>(Local<TUnit> approximation, TImage image)
{
    public Local<TUnit> Approximation = approximation;
    public TImage Image = image;
}

/// <summary>
/// Stands in for an exact valued field at fixed cost per operation: the digits give valuations,
/// and the image says which elements are truly zero. It errs only if a non-zero element has image
/// zero while its known digits vanish too.
/// </summary>
internal sealed class ShadowField<TExact, TUnit, TImage>(LocalField<TExact, TUnit> local, Field<TImage> image)
    : Field<Shadowed<TUnit, TImage>>
{
    public override Shadowed<TUnit, TImage> One { get; } = new(local.One, image.One);

    public override bool IsApproximate => true;

    public override double Cost => local.Cost + image.Cost;

    public override bool IsZero(Shadowed<TUnit, TImage> a) => a.Approximation.IsZero;

    public override bool IsDecided(Shadowed<TUnit, TImage> a) => a.Approximation.Digits > 0;

    public override int Valuation(Shadowed<TUnit, TImage> a) => a.Approximation.Order;

    public override Integer LeadingDigit(Shadowed<TUnit, TImage> a) => local.LeadingDigit(a.Approximation);

    public Shadowed<TUnit, TImage> Pair(Local<TUnit> approximation, TImage residue)
    {
        var pair = new Shadowed<TUnit, TImage>(approximation, residue);
        Reconcile(ref pair);
        return pair;
    }

    public override Shadowed<TUnit, TImage> FromInteger(Integer n) => Pair(local.FromInteger(n), image.FromInteger(n));

    public override Shadowed<TUnit, TImage> Add(Shadowed<TUnit, TImage> a, Shadowed<TUnit, TImage> b) =>
        Pair(local.Add(a.Approximation, b.Approximation), image.Add(a.Image, b.Image));

    public override Shadowed<TUnit, TImage> Negate(Shadowed<TUnit, TImage> a) =>
        new(local.Negate(a.Approximation), image.Negate(a.Image));

    public override Shadowed<TUnit, TImage> Multiply(Shadowed<TUnit, TImage> a, Shadowed<TUnit, TImage> b) =>
        new(local.Multiply(a.Approximation, b.Approximation), image.Multiply(a.Image, b.Image));

    public override Shadowed<TUnit, TImage> Invert(Shadowed<TUnit, TImage> a) =>
        new(local.Invert(a.Approximation), image.Invert(a.Image));

    public override void AddMultiple(
        Span<Shadowed<TUnit, TImage>> dense,
        Shadowed<TUnit, TImage> factor,
        ReadOnlySpan<int> columns,
        ReadOnlySpan<Shadowed<TUnit, TImage>> values
    )
    {
        if (Kernel(factor) is { Applies: true } kernel)
        {
            for (int i = 0; i < columns.Length; i++)
            {
                kernel.Accumulate(ref InWords(dense[columns[i]]), InWords(values[i]));
            }

            return;
        }

        for (int i = 0; i < columns.Length; i++)
        {
            Accumulate(ref dense[columns[i]], factor, values[i]);
        }
    }

    public override void AddMultiple(
        Span<Shadowed<TUnit, TImage>> dense,
        Shadowed<TUnit, TImage> factor,
        ReadOnlySpan<Shadowed<TUnit, TImage>> values
    )
    {
        if (Kernel(factor) is { Applies: true } kernel)
        {
            for (int i = 0; i < values.Length; i++)
            {
                kernel.Accumulate(ref InWords(dense[i]), InWords(values[i]));
            }

            return;
        }

        for (int i = 0; i < values.Length; i++)
        {
            Accumulate(ref dense[i], factor, values[i]);
        }
    }

    public override int FirstNonzero(ReadOnlySpan<Shadowed<TUnit, TImage>> dense, ReadOnlySpan<int> columns)
    {
        int i = 0;
        while (i < columns.Length && dense[columns[i]].Approximation.IsZero)
        {
            i++;
        }

        return i;
    }

    public override int FirstNonzero(ReadOnlySpan<Shadowed<TUnit, TImage>> dense)
    {
        int i = 0;
        while (i < dense.Length && dense[i].Approximation.IsZero)
        {
            i++;
        }

        return i;
    }

    private static ref Shadowed<TUnit, ulong> InWords(in Shadowed<TUnit, TImage> a) =>
        ref Unsafe.As<Shadowed<TUnit, TImage>, Shadowed<TUnit, ulong>>(ref Unsafe.AsRef(in a));

    private BinaryShadowKernel<TUnit>? Kernel(in Shadowed<TUnit, TImage> factor) =>
        local
            is LocalField<Rational, ulong, BinaryDigits<ulong>>
                or LocalField<Rational, Words2, BinaryDigits<Words2>>
                or LocalField<Rational, Words4, BinaryDigits<Words4>>
        && image is PrimeField words
            ? new BinaryShadowKernel<TUnit>(words, InWords(factor))
            : null;

    private void Accumulate(ref Shadowed<TUnit, TImage> sum, in Shadowed<TUnit, TImage> a, in Shadowed<TUnit, TImage> b)
    {
        if (!b.Approximation.IsZero)
        {
            local.Accumulate(ref sum.Approximation, a.Approximation, b.Approximation);
            sum.Image = image.MultiplyAdd(sum.Image, a.Image, b.Image);
            Reconcile(ref sum);
        }
    }

    private void Reconcile(ref Shadowed<TUnit, TImage> a)
    {
        if (image.IsZero(a.Image))
        {
            a = a.Approximation.Digits > 0 ? throw new UnluckyException("a non-zero element vanished") : default;
        }
    }
}
