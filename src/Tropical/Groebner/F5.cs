using Tropical.LinearAlgebra;
using Tropical.Polynomials;

namespace Tropical.Groebner;

/// <summary>
/// Tropical F5 (Vaccon and Yokoyama), for polynomials and for differential operators. Each degree has one matrix, with
/// one row for each signature, reduced in the order of the signatures so that each row keeps its own.
/// </summary>
internal sealed class F5(TermOrder order) : GradedAlgorithm(order)
{
    // The index of the elements of a known basis, which lie below every signature.
    private const int Zero = -1;

    protected override GradedRun<T> Start<T>(GradedRun<T>.Setting setting) => new F5Run<T>(setting);

    /// <param name="Scale">The valuation of the coefficient of the signature, when the row is monic.</param>
    private sealed record Element<T>(Row<T> Row, Monomial Lead, Signature Signature, int Scale)
    {
        public Signature SignatureAt(Monomial multiple) =>
            Signature.Index == Zero ? Signature : Signature.Times(multiple.Over(Lead));
    }

    private sealed class F5Run<T> : GradedRun<T>
    {
        private readonly List<Element<T>> elements = [];
        private readonly SortedDictionary<int, List<(Element<T> Larger, Element<T> Smaller, Monomial Lcm)>> pairs = [];
        private readonly Dictionary<Signature, Element<T>?> rewriters = [];
        private readonly Syzygies syzygies;

        public F5Run(Setting setting)
            : base(setting)
        {
            syzygies = new Syzygies(Generators.Count, Algorithm.Earlier, Workspace.Order.Algebra.IsCommutative);
            setting.Known.ForEach(Adopt);
        }

        protected override int NextDegree(int finished) =>
            Generators
                .Select(DegreeOf)
                .Where(degree => degree > finished)
                .Concat(pairs.Keys.Take(1))
                .Append(int.MaxValue)
                .Min();

        protected override void OnComplete() =>
            pairs.ToList().ForEach(waiting => Algorithm.Record[waiting.Key].Unneeded = waiting.Value.Count);

        protected override void Adopt(Row<T> row) =>
            Add(new Element<T>(row, Workspace.LeadOf(row), new Signature(Zero, Monomial.One(Variables)), 0));

        protected override void Treat(int degree)
        {
            rewriters.Clear();
            syzygies.Reach(degree, Generators.Select(DegreeOf));
            var matrix = new MacaulayMatrix<T>(Workspace);
            var rows = new SortedDictionary<Signature, (Row<T> Row, Element<T>? Source)>(Signatures);
            bool Include(Signature signature, Element<T> source, Monomial lead)
            {
                bool absent = !rows.ContainsKey(signature);
                if (absent)
                {
                    var row = Workspace.MultipleAt(lead, source.Row);
                    rows[signature] = (row, source);
                    matrix.Cover(row);
                }

                return absent;
            }

            foreach (var (i, generator) in Generators.Index().Where(f => DegreeOf(f.Item) == degree))
            {
                rows[new Signature(i, Monomial.One(Variables))] = (generator, null);
                matrix.Cover(generator);
            }

            var record = Algorithm.Record[degree];
            foreach (var (larger, smaller, lcm) in pairs.Remove(degree, out var due) ? due : [])
            {
                Workspace.Job.Poll();
                Signature top = larger.SignatureAt(lcm);
                Signature bottom = smaller.SignatureAt(lcm);
                if (syzygies.Cover(top) || syzygies.Cover(bottom))
                {
                    record.F5Criterion++;
                }
                else if (!Rewrites(larger, top) || !Rewrites(smaller, bottom) || !Include(top, larger, lcm))
                {
                    record.RewritingCriterion++;
                }
            }

            // Symbolic preprocessing, Algorithm 2 of the F5 paper. Reducers with a signature take their turn among the
            // other rows.
            matrix.Close(monomial =>
            {
                var (reducer, signature) = LeastReducer(monomial);
                if (reducer is null || signature.Index == Zero)
                {
                    return reducer is null ? null : Workspace.MultipleAt(monomial, reducer.Row);
                }

                Include(signature, reducer, monomial);
                return null;
            });
            Reduce(degree, matrix, rows);
        }

        private void Reduce(
            int degree,
            MacaulayMatrix<T> matrix,
            SortedDictionary<Signature, (Row<T> Row, Element<T>? Source)> rows
        )
        {
            var elimination = matrix.Eliminate();
            int found = 0;
            int zero = 0;
            foreach (
                var ((signature, (row, source)), prepared) in rows.Zip(
                    elimination.Prepared(rows.Values.Select(entry => entry.Row))
                )
            )
            {
                bool pivot = false;
                bool decided = Attempt(() => pivot = elimination.Insert(prepared));
                if (!pivot)
                {
                    zero++;

                    // At finite precision signatures can drop, so a zero row proves no syzygy.
                    if (decided && Workspace.Field.KnowsZero)
                    {
                        syzygies.Add(signature);
                    }
                }
                else if (source is null || elimination.LeadOf(elimination.Rank - 1) != row.Lead)
                {
                    var reduced = elimination.RowOf(elimination.Rank - 1);
                    Add(
                        new Element<T>(
                            reduced,
                            Workspace.LeadOf(reduced),
                            signature,
                            (source?.Scale ?? 0) - elimination.PivotValuation(elimination.Rank - 1)
                        )
                    );
                    found++;
                }
            }

            Algorithm.Record.Matrix(
                Workspace.Job,
                degree,
                rows.Count + matrix.Reducers.Count,
                elimination.Width,
                found,
                zero
            );
        }

        private void Add(Element<T> element)
        {
            var (lead, signature) = (element.Lead, element.Signature);
            foreach (var other in elements.Where(other => signature.Index != Zero || other.Signature.Index != Zero))
            {
                // A pair in the element's own degree has both its rows in the matrix at hand.
                var lcm = lead.Lcm(other.Lead);
                if (lcm.Degree == lead.Degree)
                {
                    continue;
                }

                Signature mine = element.SignatureAt(lcm);
                Signature theirs = other.SignatureAt(lcm);
                var record = Algorithm.Record[lcm.Degree];
                record.Pairs++;
                if (syzygies.Cover(mine) || syzygies.Cover(theirs))
                {
                    record.F5Criterion++;
                }
                else if (mine == theirs)
                {
                    record.RewritingCriterion++;
                }
                else
                {
                    pairs.TryAdd(lcm.Degree, []);
                    pairs[lcm.Degree]
                        .Add(Signatures.Compare(mine, theirs) > 0 ? (element, other, lcm) : (other, element, lcm));
                }
            }

            elements.Add(element);
            Offer(element.Row);
            syzygies.NoteElement(signature.Index, lead);
            if (signature.Index != Zero)
            {
                Monomial Affine(Monomial m) => Variables > Algorithm.Order.Variables ? m.DropLast() : m;
                Algorithm.Record.Signatures.Add(
                    new SignatureRecord(
                        Numbers[signature.Index],
                        Affine(signature.Multiplier),
                        Affine(lead),
                        lead.Degree
                    )
                );
            }
        }

        private (Element<T>? Reducer, Signature Signature) LeastReducer(Monomial monomial)
        {
            (Element<T>? Reducer, Signature Signature) least = default;
            foreach (var element in elements)
            {
                if (
                    element.Lead.Divides(monomial)
                    && (least.Reducer is null || element.Signature.Index <= least.Signature.Index)
                )
                {
                    var signature = element.SignatureAt(monomial);
                    if (
                        (least.Reducer is null || Signatures.Compare(signature, least.Signature) < 0)
                        && !syzygies.Cover(signature)
                        && Rewrites(element, signature)
                    )
                    {
                        least = (element, signature);
                    }
                }
            }

            return least;
        }

        // The rewriting criterion. Of the multiples with one signature, scaled to agree in it,
        // only the one with the least leading term is used: it is the most reduced.
        private bool Rewrites(Element<T> element, Signature signature)
        {
            if (signature.Index == Zero)
            {
                return true;
            }

            if (!rewriters.TryGetValue(signature, out var best))
            {
                var order = Workspace.Order;
                Rank least = default;
                foreach (var rival in elements)
                {
                    if (
                        rival.Signature.Index == signature.Index
                        && rival.Signature.Multiplier.Divides(signature.Multiplier)
                    )
                    {
                        var rank = order.Shift(
                            order.RankOf(rival.Lead.Times(signature.Multiplier.Over(rival.Signature.Multiplier))),
                            -rival.Scale
                        );
                        (best, least) = best is null || order.Compare(rank, least) <= 0 ? (rival, rank) : (best, least);
                    }
                }

                rewriters[signature] = best;
            }

            return ReferenceEquals(best, element);
        }
    }
}
