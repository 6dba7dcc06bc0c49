using AdrcPlc.Cli.Results;
using AdrcPlc.Runtime.Text;
using Spectre.Console;

namespace AdrcPlc.Cli.Commands;

/// <summary>A password never stands in a command, where the shell's history and other users would see it.</summary>
internal static class Secret
{
    public static string Ask(Streams streams, string variable, string prompt) =>
        streams.Variable(variable)
        ?? (Streams.IsTerminal(streams.Error) && !Console.IsInputRedirected
            ? TextTable.ConsoleOn(streams.Error).Prompt(
                new TextPrompt<string>($"{Markup.Escape(Show.OneLine(prompt))}:").Secret(mask: null).AllowEmpty())
            : throw new CommandException($"there is no terminal to ask for the password; set {variable}"));
}
