using Tropical.Checking;
using Tropical.Execution;
using Tropical.Groebner;
using Tropical.Polyhedra.Linear;
using Tropical.Polynomials;

namespace Tropical.Bases;

/// <summary>
/// Checks the basis that a route claims over an exact field, against the order's definition and an independent
/// classical basis, and records how sure the result is.
/// </summary>
internal sealed class ClaimCheck<T>(Request<T> request)
{
    private Evaluator<T> Evaluator => request.Evaluator;

    private Options Options => request.Options;

    private Ideal<T> Ideal => request.Ideal;

    /// <exception cref="UnluckyException">The claim is wrong, or the check's own prime was unlucky.</exception>
    public Basis<T> Pass(Basis<T> claim)
    {
        claim = claim with { Elements = SortedByDefinition(claim.Elements) };
        if (
            claim.IsCertified
            || (!Evaluator.IsRandomized && Options.DegreeBound is null && Options.Algorithm is "auto" or "f4" or "fglm")
        )
        {
            return claim;
        }

        var (holds, complete) = CertificateFor(claim)
            .Judge(request.Job, request.Order, claim.Leads, claim.Elements, Options.DegreeBound);
        Require(holds, "the result failed its check");
        Require(
            claim.HasElements || HoldsTheGeneratorsLeads(claim),
            "a generator's leading term lay outside the staircase"
        );
        if (Options.Proof && Evaluator.IsRandomized)
        {
            Require(request.Job.Phase("proof", () => Prove(claim, complete)), "the result failed its proof");
        }

        string check =
            !Evaluator.IsRandomized ? Statistics.ByExactArithmetic
            : Options.Proof ? Statistics.ByProof
            : claim.HasElements ? Statistics.ByRandomPrimes
            : Statistics.ByHilbertSeries;
        return claim with
        {
            Statistics = claim.Statistics with
            {
                Complete = complete,
                Check = check,
                Proved = !Evaluator.IsRandomized || Options.Proof,
            },
        };
    }

    private static void Require(bool condition, string otherwise)
    {
        if (!condition)
        {
            throw new UnluckyException(otherwise);
        }
    }

    private List<Polynomial<T>> SortedByDefinition(List<Polynomial<T>> elements)
    {
        var sorted = new Polynomial<T>[elements.Count];
        request.Job.For(sorted.Length, 300.0 * elements.Sum(g => (double)g.Length), (i, _) =>
            sorted[i] = elements[i].Sorted(Evaluator.Field, request.Order)
        );
        Require(
            sorted.Zip(elements).All(pair => pair.First.Lead.Equals(pair.Second.Lead)),
            "a leading term was not the predicted one"
        );
        return [.. sorted];
    }

    // Past the degree bound, the check's classical basis may stop once it shows that the claim is incomplete.
    private Certificate<T> CertificateFor(Basis<T> claim)
    {
        bool IsPastAGap(int degree, IEnumerable<Monomial> leads) =>
            degree > Options.DegreeBound
            && Certificate.FirstGap(request.Order, claim.Leads, new Staircase(request.Order.Variables, leads)) < degree;
        return request.EarlyStop is null
            ? Ideal.Facts.Certificate(Evaluator)
            : new Certificate<T>(Evaluator, Ideal.Algebra, Ideal.Generators, IsPastAGap);
    }

    private bool HoldsTheGeneratorsLeads(Basis<T> claim) =>
        Ideal.Generators.All(f =>
            f.Degree > Options.DegreeBound || claim.Leads.Contains(f.Sorted(Evaluator.Field, request.Order).Lead)
        );

    private bool Prove(Basis<T> claim, bool complete)
    {
        var proved =
            complete || request.EarlyStop is null
                ? Ideal.Facts.Proof(Evaluator)
                : new ProvedBasis<T>(Evaluator, Ideal.Algebra, Ideal.Generators, request.EarlyStop);
        long? gap = Certificate.FirstGap(request.Order, claim.Leads, proved.Leads);
        return (gap is null || (!complete && gap > Options.DegreeBound))
            && proved.ContainsAll(Evaluator, claim.Elements);
    }
}
