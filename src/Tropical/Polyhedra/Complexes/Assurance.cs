namespace Tropical.Polyhedra;

/// <summary>How sure a complex is.</summary>
/// <param name="Check">The checks that it has passed, and then those of the operands that are not proved.</param>
public sealed record Assurance(bool IsProved, string Check)
{
    private const string BeforeAnOperand = "; an operand by ";

    /// <summary>That of cells that were taken on trust.</summary>
    internal static Assurance None { get; } = new(false, "none");

    internal static Assurance Exact { get; } = new(true, "exact arithmetic");

    internal static Assurance OfAnOperation { get; } = new(true, "exact arithmetic on its operands");

    /// <summary>A result is no surer than what it was made from.</summary>
    public Assurance RestingOn(Assurance operand) =>
        operand.IsProved
            ? this
            : new(
                false,
                string.Join(
                    BeforeAnOperand,
                    Parts().Take(1).Concat(Parts().Skip(1).Union(operand.Parts().Except([OfAnOperation.Check])))
                )
            );

    private string[] Parts() => Check.Split(BeforeAnOperand);
}
