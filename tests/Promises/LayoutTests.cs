using System.Reflection;
using System.Xml.Linq;

namespace BlocksPlanner.Tests.Promises;

/// <summary>The projects depend on one another as docs/architecture.md says.</summary>
public class LayoutTests
{
    private static readonly Dictionary<string, string[]> Uses = new()
    {
        ["World"] = ["Input"],
        ["Input"] = [],
        ["Pddl"] = ["Input"],
        ["Solver"] = [],
        ["Checker"] = [],
        ["Logic"] = ["Solver"],
        ["Search"] = ["Pddl", "World"],
        ["Encoding"] = ["Logic", "Search", "Solver"],
        ["Recognition"] = ["Pddl", "World"],
        ["Reading"] = ["Recognition"],
        ["Answers"] = ["Reading"],
        ["Planning"] = ["Answers", "Checker", "Encoding"],
        ["Cli"] = ["Logic", "Planning"],
        ["Web"] = ["Cli"],
    };

    private static string Source => Path.Combine(Repository.Root, "src");

    [Fact]
    public void Each_project_refers_to_those_of_the_layout_and_no_others()
    {
        Assert.Equal(Uses.Keys.Order(), Directory.GetDirectories(Source).Select(Path.GetFileName).Order());
        Assert.All(Uses, project =>
            Assert.Equal(
                project.Value,
                Items(project.Key, "ProjectReference").Select(path => path.Split('/')[1]).Order()
            )
        );
    }

    [Fact]
    public void The_command_line_sees_inside_no_project_that_knows_of_planning() =>
        Assert.Equal(
            ["Checker", "Input", "Logic", "Solver"],
            Uses.Keys.Where(project => Items(project, "InternalsVisibleTo").Contains("plan")).Order()
        );

    [Fact]
    public void The_top_of_the_library_holds_its_public_types_the_driver_and_the_portfolio()
    {
        var publicFiles = Directory
            .GetFiles(Path.Combine(Source, "Planning"), "*.cs", SearchOption.AllDirectories)
            .Where(path =>
                File.ReadLines(path).Any(line => line.StartsWith("public ") || line.StartsWith("[assembly"))
            );
        var top = Directory.GetFiles(Path.Combine(Source, "Planning"), "*.cs");
        Assert.Empty(publicFiles.Except(top));
        Assert.Equal(["Driver.cs", "Portfolio.cs"], top.Except(publicFiles).Select(Path.GetFileName).Order());
    }

    /// <summary>A token that may be left out is left out, and its loop then outlasts every limit.</summary>
    [Fact]
    public void Only_the_public_types_may_be_called_without_their_cancellation()
    {
        const BindingFlags Any = BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.Instance
            | BindingFlags.Static | BindingFlags.DeclaredOnly;
        var tokens =
            from file in Directory.GetFiles(AppContext.BaseDirectory, "BlocksPlanner.*.dll")
            where !file.EndsWith(".Tests.dll")
            from type in Assembly.Load(Path.GetFileNameWithoutExtension(file)).GetTypes()
            from method in type.GetMembers(Any).OfType<MethodBase>()
            from parameter in method.GetParameters()
            where parameter.ParameterType == typeof(CancellationToken) && !(type.IsVisible && method.IsPublic)
            select (Name: $"{type.Name}.{method.Name}", parameter.IsOptional);
        Assert.Contains(("Execution..ctor", false), tokens);
        Assert.Empty(tokens.Where(token => token.IsOptional).Select(token => token.Name));
    }

    private static IEnumerable<string> Items(string project, string kind) =>
        XDocument
            .Load(Directory.GetFiles(Path.Combine(Source, project), "*.csproj").Single())
            .Descendants(kind)
            .SelectMany(item => item.Attribute("Include")!.Value.Split(';'));
}
