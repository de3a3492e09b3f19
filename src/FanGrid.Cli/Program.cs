using System.Text;
using FanGrid.Cli;

// Results have ± and °, and names may be in any script.
Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
return await FanGridCommand.InvokeAsync(args, Console.Out, Console.Error);
