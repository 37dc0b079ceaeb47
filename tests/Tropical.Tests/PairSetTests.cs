using Tropical.Groebner;
using Tropical.Polyhedra.Sets;

namespace Tropical.Tests;

[Parallelizable(ParallelScope.All)]
public class PairSetTests
{
    // In unary the exponents fit always, at first or never; and in 70 variables the bits are shared.
    [Test]
    public void ThePairsThatStayConnectEveryLcm(
        [Values(3, 20, 40, 70)] int variables,
        [Values(1, 2, 4, 90)] int largest
    )
    {
        var random = new Random(variables + largest);
        for (int trial = 0; trial < 30; trial++)
        {
            int[] used = [0, 1, variables / 2, variables - 2, variables - 1, Math.Max(0, variables - 65)];
            var monomials = Enumerable.Range(0, 14).Select(_ => Draw(random, variables, used, largest));
            var leads = Staircase.Minimize(monomials);
            var set = new PairSet(new Algebra(variables), new RunRecord());
            leads.ForEach(lead => set.Add(lead));
            var kept = set.Pairs.Select(pair => (pair.First, pair.Second)).ToHashSet();
            var places = Enumerable.Range(0, leads.Count);
            var all = (from i in places from j in places where i < j select (i, j)).ToList();
            bool IsCoprime((int I, int J) pair) => leads[pair.I].Gcd(leads[pair.J]).Degree == 0;

            // A pair's syzygy follows from those along a path of pairs whose lcms divide its own.
            foreach (var (i, j) in all)
            {
                var lcm = leads[i].Lcm(leads[j]);
                var linked = new Partition(leads.Count);
                all.Where(pair => kept.Contains(pair) || IsCoprime(pair))
                    .Where(pair => leads[pair.i].Divides(lcm) && leads[pair.j].Divides(lcm))
                    .ToList()
                    .ForEach(pair => linked.Join(pair.i, pair.j));
                Assert.That(linked.Classes().Find(members => members.Contains(i)), Does.Contain(j));
            }

            Assert.That(kept.Where(IsCoprime), Is.Empty);
        }
    }

    [Test]
    public void APowerOfTheMaximalIdealKeepsItsLinearSyzygies(
        [Values(3, 40, 70)] int variables,
        [Values(2, 3, 5)] int power
    )
    {
        var set = new PairSet(new Algebra(variables), new RunRecord());
        int[] sources = [0, 1, .. Enumerable.Repeat(-1, variables - 3), 2];
        Monomial.OfDegree(3, power).ForEach(m => set.Add(m.Renumbered(sources)));

        // The second Betti number, by Eliahou and Kervaire.
        Assert.That(set.Count, Is.EqualTo(power * (power + 2)));
        Assert.That(set.LastDegree, Is.EqualTo(power + 1));
    }

    private static Monomial Draw(Random random, int variables, int[] used, int largest)
    {
        var exponents = new int[variables];
        for (int factors = 0; factors < 3; factors++)
        {
            exponents[used[random.Next(used.Length)]] = random.Next(1, largest + 1);
        }

        return new Monomial(exponents);
    }
}
