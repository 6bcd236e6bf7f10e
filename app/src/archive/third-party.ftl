The libraries in lib/, with the licences that their own poms state, by their usual short names.
Catchflow uses each unchanged. Where a library offers several licences, any one of them applies.
The licences' texts are in the jars that carry them, and at the projects' addresses.

The script of Apache ECharts, which the dashboard and report.html hold, has built into it ZRender and
parts of D3 (both BSD-3-Clause), and tslib (0BSD).

<#list dependencyMap as entry>
<#assign library = entry.getKey()/>
${(library.groupId + ":" + library.artifactId + ":" + library.version)?right_pad(75)} ${entry.getValue()?join(", ")?right_pad(22)} ${library.url!""}
</#list>
