namespace Tropical.Tests;

[Parallelizable(ParallelScope.All)]
public class CaseTests
{
    [TestCaseSource(typeof(Case), nameof(Case.Commutative))]
    public void AutoGivesTheCertifiedBasis(Case c) =>
        c.Read("generators").Basis(c.Options).Elements.ShouldEqual(c.Read("basis"));

    [TestCaseSource(typeof(Case), nameof(Case.Commutative))]
    public void LeadingMonomialsAloneAreTheCertifiedOnes(Case c) =>
        Helpers
            .Run(job => c.Read("generators").LeadingMonomials(c.Options, job))
            .ShouldEqual(c.Read("leading_monomials"));

    [TestCaseSource(typeof(Case), nameof(Case.Commutative))]
    public void TheProofSucceeds(Case c)
    {
        var basis = c.Read("generators").Basis(c.Options with { Proof = true });
        Assert.That(basis.Statistics.Proved, Is.True);
        basis.Elements.ShouldEqual(c.Read("basis"));
    }
}
