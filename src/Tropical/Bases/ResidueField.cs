using Tropical.Fields;
using Tropical.Numbers;

namespace Tropical.Bases;

/// <summary>Work that needs a residue field, whatever the type of its elements.</summary>
internal interface IResidueTask<T, out TResult>
{
    TResult Run<TResidue>(ResidueField<T, TResidue> residues);
}

/// <summary>The residue field of a valuation on a field with elements T.</summary>
internal abstract class ResidueField<T>
{
    /// <summary>The number of elements, or zero for an infinite field.</summary>
    public abstract Integer Order { get; }

    public abstract string Name { get; }

    public abstract TResult Run<TResult>(IResidueTask<T, TResult> task);
}

/// <param name="firstDigit">The residue of a non-zero element's unit part.</param>
internal sealed class ResidueField<T, TResidue>(Domain<TResidue> domain, Func<T, TResidue> firstDigit) : ResidueField<T>
{
    public Domain<TResidue> Domain => domain;

    public override Integer Order => domain.Field.Order;

    public override string Name => domain.Field.Name;

    /// <summary>The embedding of the residue field in the field, where there is one.</summary>
    public Func<TResidue, T>? Constant { get; init; }

    public TResidue FirstDigit(T a) => firstDigit(a);

    public override TResult Run<TResult>(IResidueTask<T, TResult> task) => task.Run(this);
}

/// <summary>Builds the residue field of a p-adic valuation, whose first digits are coded as integers.</summary>
internal sealed class DigitResidues<T>(Field<T> valued) : IFiniteTask<ResidueField<T>>
{
    public ResidueField<T> Run<TResidue>(CoefficientField<TResidue> field) =>
        new ResidueField<T, TResidue>(new FiniteDomain<TResidue>(field), a => field.FromDigit(valued.LeadingDigit(a)));
}
