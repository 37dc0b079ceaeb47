namespace Tropical.Tests;

[Parallelizable(ParallelScope.All)]
public class OrderTests
{
    // The monomials of degree 2, from the largest down.
    [TestCase("invlex", "z^2, y*z, x*z, y^2, x*y, x^2")]
    [TestCase("degneglex", "z^2, y*z, y^2, x*z, x*y, x^2")]
    [TestCase("wdeglex(1,3,2)", "y^2, y*z, x*y, z^2, x*z, x^2")]
    [TestCase("wdegrevlex(3, 1, 2)", "x^2, x*z, x*y, z^2, y*z, y^2")]
    [TestCase("degrevlex(2),lex(1)", "x^2, x*y, y^2, x*z, y*z, z^2")]
    [TestCase("lex(1),invlex(2)", "x^2, x*z, x*y, z^2, y*z, y^2")]
    [TestCase("[[0,1/2,0],[1,0,1],[0,0,-1]]", "y^2, x*y, y*z, x^2, x*z, z^2")]
    [TestCase("[[0,1],[1,0]],lex(1)", "y^2, x*y, y*z, x^2, x*z, z^2")]
    public void AnyGlobalOrderBreaksTies(string order, string descending)
    {
        var ring = PolynomialRing.Create("QQ", ["x", "y", "z"]);
        var leads = Helpers.Run(job =>
            ring.Parse(descending).LeadingMonomials(new Options { Valuation = "2" }.WithTiebreak(order), job)
        );
        Assert.That(leads.Values().Reverse(), Is.EqualTo(ring.Parse(descending).Values()));
    }

    [TestCase("negdegrevlex", "not global")]
    [TestCase("lex(1),neglex(2)", "not global")]
    [TestCase("[[1,1,0],[0,1,-1],[0,0,1]]", "not global")]
    [TestCase("[[1,1,1],[2,2,2],[0,0,1]]", "rank 2")]
    [TestCase("[[1,1,1],[0,1]]", "one entry for each")]
    [TestCase("lex(2)", "for 2 variables")]
    [TestCase("lex(99999999999)", "variables or more")]
    [TestCase("wdeglex(1,0,1)", "positive")]
    [TestCase("lex(1),", "Unknown monomial order")]
    [TestCase("[[0.5,1,1]]", "not a rational")]
    public void OtherOrdersAreRefused(string order, string cause) =>
        Assert.That(
            () => Helpers.Read("QQ", "x,y,z", "x").Basis(new Options { Valuation = "2" }.WithTiebreak(order)),
            Throws.TypeOf<InputException>().With.Message.Contains(cause)
        );

    // Plain elimination knows the named orders, and these rows are those orders.
    [Test]
    public void RowsGiveTheBasisOfTheOrderThatTheySpell(
        [Values("auto", "f5", "f4")] string algorithm,
        [Values] bool homogeneous
    ) =>
        RandomSystem
            .Of(homogeneous)
            .ForAll(40, system =>
            {
                string rows =
                    system.Tiebreak == Tiebreak.DegRevLex ? "[[1,1,1],[1,1,0],[1,0,0]]" : "[[5,0,0],[7,3,0],[0,0,1]]";
                system.ShouldGive(
                    system.Generators.Basis(
                        system.Options.WithTiebreak(rows) with
                        {
                            Algorithm = algorithm,
                        },
                        Helpers.Unretried
                    )
                );
            });

    [Test]
    public void PackedSortingFollowsTheRows(
        [Values("invlex", "wdeglex(1,5,2)", "wdegrevlex(1,99999999999999999999,3)")] string name
    )
    {
        var (order, random) = (new Options().WithTiebreak(name).OrderFor(new Algebra(3), valued: false), new Random(0));
        Rank[] ranks =
        [
            .. Enumerable
                .Range(0, 300)
                .Select(_ => order.RankOf(new Monomial([random.Next(5), random.Next(5), random.Next(5)]))),
        ];
        int[] positions = order.Descending(ranks);
        Assert.That(
            positions.Zip(positions[1..], (i, j) => order.Compare(ranks[i], ranks[j])),
            Is.All.GreaterThanOrEqualTo(0)
        );
    }
}
