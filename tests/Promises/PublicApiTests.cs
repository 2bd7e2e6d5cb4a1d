using System.Reflection;
using PublicApiGenerator;

namespace BlocksPlanner.Tests.Promises;

public class PublicApiTests
{
    /// <summary>
    /// Programs are written against this. Add to the snapshot with care, and never take anything out.
    /// </summary>
    [Fact]
    public void The_public_types_are_those_of_the_snapshot()
    {
        var options = new ApiGeneratorOptions { IncludeAssemblyAttributes = false };
        var assemblies = Directory
            .GetFiles(AppContext.BaseDirectory, "BlocksPlanner.*.dll")
            .Order()
            .Select(Assembly.LoadFrom)
            .Append(typeof(BlocksPlanner.Cli.Application).Assembly)
            .Where(assembly => assembly != typeof(PublicApiTests).Assembly && assembly.ExportedTypes.Any());
        string actual =
            string.Join('\n', assemblies.Select(assembly => assembly.GeneratePublicApi(options).TrimEnd()))
                .ReplaceLineEndings("\n") + "\n";

        string received = Path.Combine(AppContext.BaseDirectory, "PublicApi.txt");
        File.WriteAllText(received, actual);
        Assert.True(
            actual == File.ReadAllText(Path.Combine(Repository.Root, "tests", "Promises", "PublicApi.txt")),
            $"The public API differs from tests/Promises/PublicApi.txt. It is now as in {received}"
        );
    }
}
