<instance><domains><domain name="D">0..4</domain></domains>
<variables><variable name="x" domain="D"/><variable name="y" domain="D"/></variables>
<constraints><constraint scope="x y" reference="global:allDifferent"/>
<constraint reference="global:weightedSum"><parameters>[{1 x} {2 y}] <le/> 5</parameters></constraint>
<constraint reference="global:cumulative"><parameters>[{x 1 <nil/> 1}] 2</parameters></constraint>
<constraint reference="global:element"><parameters>x [y 2] y</parameters></constraint>
<constraint reference="global:globalCardinalityWithCosts"><parameters>[x] [{1 y}] [{1 1 2}] y</parameters></constraint>
</constraints></instance>
