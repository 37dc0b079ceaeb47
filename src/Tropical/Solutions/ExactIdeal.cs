using System.Collections.Concurrent;
using Tropical.Bases;
using Tropical.Execution;
using Tropical.Fields;
using Tropical.Groebner;
using Tropical.Polynomials;

namespace Tropical.Solutions;

/// <summary>An ideal over an exact field, for work that needs no valuation.</summary>
/// <param name="Steps">Collects the statistics of the steps that an answer rests on.</param>
internal sealed record ExactIdeal<T>(Ideal<T> Ideal, bool Proof, Job Job, ConcurrentQueue<Statistics> Steps)
{
    public int Variables => Ideal.Algebra.Variables;

    public CoefficientField<T> Field => Ideal.Domain.Field;

    public Options Classical => new() { Valuation = Domain<T>.Trivial, Proof = Proof };

    public Evaluator<T> InImages => Ideal.Domain.Classical(proof: false, Job);

    public ExactIdeal<T> For(int variables, IEnumerable<Polynomial<T>> generators) =>
        this with
        {
            Ideal = new(Ideal.Domain, new Algebra(variables), generators),
        };

    public ExactIdeal<T> With(IEnumerable<Polynomial<T>> more) => For(Variables, Ideal.Generators.Concat(more));

    public Basis<T> Basis(Detail detail = Detail.Elements)
    {
        var basis = Ideal.Facts.Bases.Solve(Classical, Job, detail);
        Steps.Enqueue(basis.Statistics);
        return basis;
    }
}
