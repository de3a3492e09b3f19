using System.Runtime.InteropServices;
using FanGrid.Metrology;

namespace FanGrid.Methods;

/// <summary>Packs a <see cref="ResultBlock"/>: first all that release 1.0 reads, then the additions if there are any.</summary>
internal sealed class ResultBlockWriter(PackWriter writer)
{
    private readonly Dictionary<string, int> _words = [];

    public void Write(ResultBlock block)
    {
        var first = block.Names.TakeWhile(name => !name.IsAddition).Count();
        writer.WriteList([.. block.Names.Take(first)], name => name.Write(writer));
        writer.Write(block.FirstPoint);
        Action<Finding> writeFinding = finding => finding.Write(writer);
        writer.WriteList(block.Points, point =>
        {
            writer.Write(point.Point);
            writer.WriteOptional(point.Curve);
            writer.WriteList(point.Findings, writeFinding);
            writer.WriteRecords(point.Estimates.IsEmpty ? [] : point.Estimates.Span[..first]);
            writer.Write(point.Budgets.Count > 0);
            if (point.Budgets.Count > 0)
            {
                WriteDetail(point, first);
            }
        });
        if (first < block.Names.Count)
        {
            WriteAdditions(block, first);
        }
    }

    private void WriteDetail(PointResult point, int results)
    {
        writer.WriteCount(results);
        WriteBudgets(point, 0, results);
        writer.WriteList(point.Derived, derived =>
        {
            WriteWord(derived.Name);
            writer.Write(derived.Value);
        });
        writer.WriteRecords<ResultCorrelation>([.. point.Correlations]);
    }

    private void WriteAdditions(ResultBlock block, int first)
    {
        writer.WriteList([.. block.Names.Skip(first)], name => name.Write(writer));
        foreach (var point in block.Points.Where(point => !point.Estimates.IsEmpty))
        {
            writer.WriteRecords(point.Estimates.Span[first..], withCount: false);
            WriteBudgets(point, first, point.Budgets.Count);
        }
    }

    private void WriteBudgets(PointResult point, int from, int to)
    {
        for (var result = from; result < to; result++)
        {
            writer.WriteCount(point.Budgets[result].Length);
            foreach (var line in point.Budgets[result])
            {
                WriteWord(line.Input);
                BudgetPacking.WriteFigures(writer, line);
            }
        }
    }

    /// <summary>A name is spelt out once and numbered after that.</summary>
    private void WriteWord(string word)
    {
        ref var index = ref CollectionsMarshal.GetValueRefOrAddDefault(_words, word, out var known);
        writer.WriteCount(known ? index : index = _words.Count - 1);
        if (!known)
        {
            writer.Write(word);
        }
    }
}
