namespace FanGrid.Metrology;

/// <summary>What one source of error adds to a result's uncertainty.</summary>
/// <param name="Input">The name of the source.</param>
/// <param name="Type">How it was evaluated.</param>
/// <param name="Contribution">|sensitivity| × standard uncertainty, in the result's unit.</param>
/// <param name="Share">Its part of u², from 0 to 1.</param>
/// <param name="IsDefault">True where no instrument was named and a default figure stands in.</param>
public readonly record struct BudgetLine(string Input, EvaluationType Type, double Contribution, double Share, bool IsDefault);
