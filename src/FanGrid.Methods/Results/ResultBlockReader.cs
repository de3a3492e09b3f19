using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>Reads what a <see cref="ResultBlockWriter"/> of this release or of an earlier one wrote.</summary>
internal sealed class ResultBlockReader(PackReader reader)
{
    private readonly List<string> _words = [];

    public ResultBlock Read()
    {
        var names = reader.ReadList(ResultName.Read);
        var firstPoint = reader.ReadInt64();
        var points = reader.ReadList(_ => ReadPoint(names));
        if (!reader.HasMore)
        {
            return new ResultBlock(names, firstPoint, points);
        }

        ResultName[] all = [.. names, .. reader.ReadList(r => ResultName.Read(r) with { IsAddition = true })];
        return new ResultBlock(all, firstPoint, Array.ConvertAll(points, point => WithAdditions(point, all)));
    }

    private PointResult ReadPoint(ResultName[] names)
    {
        var label = reader.ReadString();
        var curve = reader.ReadOptional();
        var findings = reader.ReadList(Finding.Read);
        var estimates = reader.ReadRecords<Estimate>();
        if (!reader.ReadBoolean())
        {
            return new PointResult(label, curve, findings, names, estimates);
        }

        return new PointResult(label, curve, findings, names, estimates)
        {
            Budgets = reader.ReadList(_ => ReadBudget()),
            Derived = reader.ReadList(r => new DerivedValue(ReadWord(), r.ReadDouble())),
            Correlations = reader.ReadRecords<ResultCorrelation>(),
        };
    }

    private PointResult WithAdditions(PointResult point, ResultName[] names)
    {
        var estimates = point.Estimates.IsEmpty ? [] : new Estimate[names.Length];
        point.Estimates.CopyTo(estimates);
        reader.ReadRecords(estimates.AsSpan(point.Estimates.Length));
        return new PointResult(point.Point, point.Curve, point.Findings, names, estimates)
        {
            Budgets = point.Budgets.Count == 0 ? [] : [.. point.Budgets, .. names.Skip(point.Budgets.Count).Select(_ => ReadBudget())],
            Derived = point.Derived,
            Correlations = point.Correlations,
        };
    }

    private BudgetLine[] ReadBudget()
    {
        var lines = new BudgetLine[reader.ReadLength()];
        for (var i = 0; i < lines.Length; i++)
        {
            lines[i] = BudgetPacking.ReadFigures(reader, ReadWord());
        }

        return lines;
    }

    private string ReadWord()
    {
        var index = reader.ReadCount();
        if (index == _words.Count)
        {
            _words.Add(reader.ReadString());
        }

        return _words[index];
    }
}
