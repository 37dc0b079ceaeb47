using Tropical.LinearAlgebra;
using Tropical.Polynomials;

namespace Tropical.Groebner;

/// <summary>
/// Tropical Matrix-F5 whose rows are variables times the reduced rows of the degree before, in LUP form by signature:
/// Algorithm 4 of its paper.
/// </summary>
internal sealed class SignatureMatrixF5(TermOrder order) : GradedAlgorithm(order)
{
    protected override GradedRun<T> Start<T>(GradedRun<T>.Setting setting) => new BySignature<T>(setting);

    private sealed class BySignature<T>(GradedRun<T>.Setting setting) : MatrixRun<T>(setting)
    {
        private readonly Syzygies syzygies = new(
            setting.Generators.Count,
            setting.Algorithm.Earlier,
            commutative: true
        );
        private Dictionary<Signature, Row<T>> previous = [];

        protected override void Treat(int degree)
        {
            syzygies.Reach(degree, Generators.Select(DegreeOf));
            var rows = new SortedDictionary<Signature, Row<T>>(Signatures);
            foreach (
                var signature in Enumerable
                    .Range(0, Generators.Count)
                    .SelectMany(i => Multipliers(i, degree).Select(m => new Signature(i, m)))
            )
            {
                if (syzygies.Cover(signature))
                {
                    Algorithm.Record[degree].F5Criterion++;
                }
                else
                {
                    rows[signature] = Build(signature);
                }
            }

            var elimination = Columns(rows.Values);
            previous = [];
            foreach (var (signature, row) in rows.Keys.Zip(elimination.Prepared(rows.Values)))
            {
                bool pivot = false;
                if (Attempt(() => pivot = elimination.Insert(row)) && !pivot && Workspace.Field.KnowsZero)
                {
                    syzygies.Add(signature);
                }

                if (pivot)
                {
                    previous[signature] = elimination.RowOf(elimination.Rank - 1);
                    syzygies.NoteElement(signature.Index, Workspace.LeadOf(previous[signature]));
                }
            }

            Harvest(degree, rows.Count, elimination);
        }

        private Row<T> Build(Signature signature)
        {
            var (index, multiplier) = signature;
            for (int variable = Variables - 1; variable >= 0; variable--)
            {
                if (
                    multiplier[variable] > 0
                    && previous.TryGetValue(
                        new Signature(index, multiplier.With(variable, multiplier[variable] - 1)),
                        out var row
                    )
                )
                {
                    return Workspace.Multiply(Monomial.Variable(Variables, variable), row);
                }
            }

            return Workspace.Multiply(multiplier, Generators[index]);
        }
    }
}
