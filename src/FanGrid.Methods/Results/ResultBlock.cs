using System.Runtime.InteropServices;
using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>How much of each point to work out. The values and uncertainties are the same in both.</summary>
internal enum ResultDetail
{
    /// <summary>Values, uncertainties and findings: all that results.csv has.</summary>
    Values,

    /// <summary>Budgets, correlations and derived values too.</summary>
    Full,
}

/// <summary>The results of one <see cref="PointBlock"/>, point for point.</summary>
internal sealed class ResultBlock(IReadOnlyList<ResultName> names, long firstPoint, PointResult[] points)
{
    public IReadOnlyList<ResultName> Names { get; } = names;

    public long FirstPoint { get; } = firstPoint;

    public PointResult[] Points { get; } = points;

    public static ResultBlock FromBytes(byte[] bytes) => Packing.Unpack(bytes, reader =>
    {
        var (names, firstPoint) = (reader.ReadList(ResultName.Read), reader.ReadInt64());
        var words = new List<string>();
        var points = reader.ReadList(r =>
        {
            var (label, curve, findings, estimates) = (r.ReadString(), r.ReadOptional(), r.ReadList(Finding.Read),
                r.ReadNumbers<Estimate>());
            return !r.ReadBoolean()
                ? new PointResult(label, curve, findings, names, estimates)
                : ReadDetail(r, label, curve, findings, estimates);
        });
        return new ResultBlock(names, firstPoint, points);

        PointResult ReadDetail(PackReader r, string label, string? curve, Finding[] findings, Estimate[] estimates) =>
            new(label, curve, findings, names, estimates)
            {
                Budgets = r.ReadList(ReadBudget),
                Derived = r.ReadList(_ => new DerivedValue(Word(), r.ReadDouble())),
                Correlations = r.ReadNumbers<ResultCorrelation>(),
            };

        BudgetLine[] ReadBudget(PackReader r)
        {
            var lines = new BudgetLine[r.ReadCount()];
            for (var i = 0; i < lines.Length; i++)
            {
                lines[i] = BudgetPacking.ReadFigures(r, Word());
            }

            return lines;
        }

        string Word()
        {
            var index = reader.ReadCount();
            if (index == words.Count)
            {
                words.Add(reader.ReadString());
            }

            return words[index];
        }
    });

    /// <summary>The packed form, without Monte Carlo results.</summary>
    public byte[] ToBytes() =>
        Packing.Pack(Write, Points.Sum(point => 64 + 48 * point.Estimates.Length + 400 * point.Budgets.Count) + 1024);

    private void Write(PackWriter writer)
    {
        writer.WriteList(Names, name => name.Write(writer));
        writer.Write(FirstPoint);
        var words = new Dictionary<string, int>();
        Action<Finding> writeFinding = finding => finding.Write(writer);
        writer.WriteList(Points, point =>
        {
            writer.Write(point.Point);
            writer.WriteOptional(point.Curve);
            writer.WriteList(point.Findings, writeFinding);
            writer.WriteNumbers(point.Estimates.Span);
            writer.Write(point.Budgets.Count > 0);
            if (point.Budgets.Count > 0)
            {
                WriteDetail(point);
            }
        });

        void WriteDetail(PointResult point)
        {
            writer.WriteList(point.Budgets, WriteBudget);
            writer.WriteList(point.Derived, derived =>
            {
                Word(derived.Name);
                writer.Write(derived.Value);
            });
            writer.WriteNumbers<ResultCorrelation>([.. point.Correlations]);
        }

        void WriteBudget(BudgetLine[] budget)
        {
            writer.WriteCount(budget.Length);
            foreach (var line in budget)
            {
                Word(line.Input);
                BudgetPacking.WriteFigures(writer, line);
            }
        }

        // A name is spelt out once and numbered after that.
        void Word(string word)
        {
            ref var index = ref CollectionsMarshal.GetValueRefOrAddDefault(words, word, out var known);
            writer.WriteCount(known ? index : index = words.Count - 1);
            if (!known)
            {
                writer.Write(word);
            }
        }
    }
}
