using System.CommandLine;
using AdrcPlc.Runtime.Loading;
using AdrcPlc.Runtime.Text;

namespace AdrcPlc.Cli.Commands;

internal sealed class NewCommand : Command
{
    private readonly Argument<string> _file = new("FILE") { Description = "The YAML file to create." };

    public NewCommand(Streams streams)
        : base("new", "Write a commented starter file that simulates as it is.")
    {
        Add(_file);
        SetAction(call => Run(call.GetRequiredValue(_file), streams.Output));
    }

    private static void Run(string path, TextWriter output)
    {
        if (path.StartsWith('-'))
            throw new CommandException($"'new' takes a file name, and has no option {Show.Quote(path)}");
        if (FileName.IsJson(path))
            throw new CommandException("the starter file is YAML; give it a name that ends in .yaml");
        if (File.Exists(path))
            throw new CommandException($"{Show.Quote(path)} already exists, and is left as it is");

        try
        {
            using var starter = typeof(NewCommand).Assembly.GetManifestResourceStream("starter.yaml")!;
            using var file = new FileStream(path, FileMode.CreateNew);
            starter.CopyTo(file);

            // The starter's first line points to it.
            var schema = Path.Combine(Path.GetDirectoryName(path) ?? "", SchemaCommand.FileName);
            if (!File.Exists(schema))
            {
                using var writer = File.CreateText(schema);
                SchemaCommand.Write(writer);
            }
        }
        catch (Exception e) when (FileFault.Is(e))
        {
            throw new CommandException($"cannot write {Show.Quote(path)}: {FileFault.Cause(e, path)}");
        }

        output.WriteLine(
            $"Wrote {path}. Next: adrcplc sim {(path.Contains(' ') ? $"\"{path}\"" : path)} --report report.html");
    }
}
