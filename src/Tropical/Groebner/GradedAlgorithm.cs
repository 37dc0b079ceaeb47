using Tropical.Execution;
using Tropical.LinearAlgebra;
using Tropical.Polynomials;

namespace Tropical.Groebner;

/// <summary>
/// An algorithm that finishes one degree before the next. An inhomogeneous polynomial carries its
/// sugar as the power of a homogenizing variable, which the order ranks below everything else; a
/// degree is then a sugar degree, and a degree fall is a row with that variable in its leading term.
/// </summary>
internal abstract class GradedAlgorithm(TermOrder order) : BasisAlgorithm(order)
{
    /// <summary>The Hilbert series of the homogenized generators' ideal, if it is known.</summary>
    public HilbertNumerator? Target { get; set; }

    /// <summary>The classical leading ideals that prune signatures. Null prunes by the tropical ones.</summary>
    public ClassicalStaircases? Earlier { get; set; }

    /// <summary>The inputs as the algorithm sees them, and the original number of each new generator.</summary>
    public (
        TermOrder Order,
        List<Polynomial<T>> Known,
        List<(int Number, Polynomial<T> Polynomial)> Generators
    ) Arrange<T>(IReadOnlyList<Polynomial<T>> inputs)
    {
        bool homogeneous = inputs.All(f => f.IsHomogeneous);
        List<Polynomial<T>> forms = [.. inputs.Select(f => homogeneous ? f : f.Homogenized())];
        return (
            homogeneous ? Order : Order.Homogenized(),
            forms[..Known],
            [.. forms.Skip(Known).Index().OrderBy(f => f.Item.Degree)]
        );
    }

    protected abstract GradedRun<T> Start<T>(GradedRun<T>.Setting setting);

    protected sealed override FoundBasis<T> FindBasis<T>(Context<T> context, IReadOnlyList<Polynomial<T>> inputs)
    {
        var (order, known, generators) = Arrange(inputs);
        var workspace = new Workspace<T>(context, order) { Budget = WorkBudget.Of(Budget) };
        var run = Start(
            new GradedRun<T>.Setting(
                this,
                workspace,
                known.ConvertAll(workspace.ToRow),
                generators.ConvertAll(f => workspace.ToRow(f.Polynomial)),
                generators.ConvertAll(f => f.Number)
            )
        );
        run.Complete();
        var forms = run.Basis.Select(workspace.ToPolynomial);
        var own = new Workspace<T>(context, Order);
        return new(own, [.. forms.Select(g => own.ToRow(order == Order ? g : g.Dehomogenized()))]);
    }
}
